cimport cython
from libc.float cimport DBL_EPSILON as EPSILON, DBL_MIN as TINY
from lpcli.sparse.arrays cimport *

@cython.final
cdef class SafeBound:
    cdef object problem
    cdef Memory memory
    cdef int m, n
    cdef Ints start, row
    cdef Floats value, cost, row_lower, row_upper, least, most
    @cython.locals(total=double, error=double, limit=double, term=double, bound=double)
    cdef double objective(self, Floats y, Floats lower, Floats upper, bint with_costs) noexcept
    @cython.locals(reduced=double, error=double, product=double)
    cdef void enclose_reduced_cost(self, int j, Floats y, double cost) noexcept

cdef double least_product(double factor, double lower, double upper) noexcept
