cimport cython
from lpcli.integer.cuts.rounding cimport Rounding
from lpcli.sparse.arrays cimport *

cdef int LONGEST_PATH, LONGEST_ROW
cdef double TIGHT

cdef class Aggregator:
    cdef Rounding rounding
    cdef object lp
    cdef Memory memory
    cdef int m, n
    cdef Ints start, row, path, bounding
    cdef Floats value, weight, distance, bound_slack
    cdef void find_variable_bound(self, int j) noexcept
    @cython.locals(other=int)
    cdef int bounding_integer(self, int i, int j) noexcept
    cdef double slack(self, int j) noexcept
    @cython.locals(count=int, length=int, goes_on=bint)
    cpdef list cuts(self)
    cdef void add_up(self, int count) noexcept
    @cython.locals(furthest=double, is_wanted=bint, e=int)
    cdef bint extend(self, int count, bint only_negative) noexcept
    @cython.locals(best=int, least=double, length=int, score=double)
    cdef int best_entry(self, int j, int count) noexcept
    @cython.locals(turn=int, is_new=bint)
    cdef void round_path(self, int count, double sign, list found)
    @cython.locals(e=int, drops_slack=bint, was_eager=bint)
    cdef bint use_variable_bounds(self, int count, double sign, bint eagerly) noexcept
    cdef bint is_continuous_term(self, int j) noexcept
    @cython.locals(found=bint)
    cdef bint is_on_path(self, int i, int count) noexcept
