cimport cython
from lpcli.sparse.presolve.linked cimport *

@cython.final
cdef class ParallelFinder:
    cdef LinkedProblem matrix
    cdef Lines lines, crossing
    cdef Memory memory
    cdef Ints holder, key
    cdef Floats dense, weight
    cdef int slots, slot
    cdef long long seed
    cdef double ratio

    cdef int find(self, int line) noexcept
    cdef void prefer(self, int line) noexcept
    @cython.locals(digits=cython.longlong)
    cdef int fingerprint(self, int line) noexcept
    @cython.locals(matches=bint)
    cdef bint is_multiple(self, int line, int twin) noexcept
