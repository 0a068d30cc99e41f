cimport cython
from libc.float cimport DBL_EPSILON as EPSILON
from lpcli.integer.cuts.sums cimport ErrorSum
from lpcli.sparse.arrays cimport *

cdef double SPREAD

cdef class RowSum:
    cdef Memory memory
    cdef object by_rows
    cdef int n
    cdef Bytes fixed, whole, from_upper
    cdef Floats lower, upper, x, value
    cdef Ints start, column
    cdef ErrorSum sum, cut
    cdef void add_row(self, int i, double weight) noexcept
    cdef void add_to_cut(self, int j, double coefficient) noexcept
    @cython.locals(least=double, value=double, safe_way=double)
    cdef object tidied(self)
    cdef double most(self, int j, double factor) noexcept
    cdef double origin(self, int j) noexcept
    cdef double distance(self, int j) noexcept
    cdef double slope(self, int j, double scale) noexcept
    cdef double least_slope(self, int j, double scale) noexcept
