cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport State

cdef double GOOD_PIVOT_SHARE

@cython.final
cdef class BoundFlipping:
    cdef Memory memory
    cdef State state
    cdef Ints variable, heap, passed
    cdef Floats size, ratio
    cdef int count, flips, waiting
    cdef double shortfall
    cdef int choose(self, double violation, double sign, double min_pivot) noexcept
    @cython.locals(count=int, entry=double, bound=double)
    cdef double collect(self, double violation, double sign, double min_pivot) noexcept
    cdef void keep_within(self, double bound) noexcept
    @cython.locals(child=int)
    cdef void sift(self, int place, int k) noexcept
    cdef int pop(self) noexcept
    cdef int choose_pivot(self, int last, int reached) noexcept
