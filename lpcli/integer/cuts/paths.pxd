cimport cython
from libc.float cimport DBL_EPSILON as EPSILON
from lpcli.integer.cuts.aggregation cimport Aggregator
from lpcli.integer.cuts.rounding cimport Rounding
from lpcli.sparse.arrays cimport *

cdef int MOST_PERIODS
cdef double LEAST_SHARE

cdef class PathCuts(Aggregator):
    cdef Floats largest, met
    cdef Ints switch
    cdef double demand
    cdef int terms
    cdef int switch_of(self, int j) noexcept
    @cython.locals(turn=int)
    cpdef list cuts(self)
    cdef bint is_bound_row(self, int i) noexcept
    @cython.locals(best=int, count=int, best_share=double, share=double)
    cdef int follow(self, int i, double weight, int most) noexcept
    @cython.locals(demand=double, size=double, nearer_upper=bint)
    cdef bint add_period(self) noexcept
    cdef bint uses_switch(self, int j) noexcept
    @cython.locals(total=double)
    cdef double left_side(self) noexcept
    cdef void emit(self, list found)
