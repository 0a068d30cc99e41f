cimport cython
from libc.float cimport DBL_EPSILON as EPSILON
from libc.math cimport floor
from lpcli.integer.cuts.row_sum cimport RowSum
from lpcli.sparse.arrays cimport *

cdef double AWAY, LEAST_DEPTH
cdef int MOST_DIVISORS

@cython.final
cdef class Rounding(RowSum):
    cdef int count
    cdef Floats divisors
    cdef Ints integers
    cdef double continuous, squares, limit
    @cython.locals(k=int)
    cpdef list cuts_from(self, object rows, object weights)
    @cython.locals(divisor=double)
    cdef object best_cut(self, double sign)
    @cython.locals(common=double)
    cdef object divisibility_cut(self, double sign)
    cdef bint choose_bounds(self, double sign) noexcept
    @cython.locals(count=int, d=int, is_new=bint, best=double, chosen=double, depth=double, divisor=double)
    cdef double choose_divisor(self, double sign) noexcept
    @cython.locals(best=double, depth=double)
    cdef double turn_bounds(self, double sign, double divisor) noexcept
    cdef void turn(self, int j, double sign) noexcept
    @cython.locals(part=double, excess=double, squares=double)
    cdef double depth(self, double sign, double divisor) noexcept
    @cython.locals(coefficient=double)
    cdef object emit(self, double scale)

cdef double rounded(double a, double part) noexcept
cdef double whole_divisor(double a, double b) noexcept
