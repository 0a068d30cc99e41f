cimport cython

@cython.final
cdef class Pseudocosts:
    cdef double[::1] conflicts, mean
    cdef int[::1] count
    cdef double overall
    cdef long long observations
    @cython.locals(k=int, per_unit=double)
    cpdef void observe(self, object branch, object value, double rise)
    @cython.locals(j=int, no_better=int, part=double, down=double, up=double, best_score=double)
    cpdef object choose(self, object fractional, object probe, int trust)
    cdef double expected(self, int k) except? -1
    @cython.locals(least=double)
    cdef double score(self, int j, double down, double up) except? -1
    cdef double probed(self, object branch, object value, object probe) except? -1
