cimport cython
from libc.math cimport rint
from lpcli.sparse.arrays cimport *
from lpcli.sparse.simplex cimport Simplex

@cython.final
cdef class FloatRelaxation:
    cdef object model, problem
    cdef readonly object limits, basis_bytes
    cdef object other_iterations
    cdef Simplex simplex
    cdef Memory memory
    cdef int m, n, count
    cdef double constant, terms
    cdef Ints start, row
    cdef Floats value, cost, row_lower, row_upper, y
    cdef bint at_optimum
    cdef Ints integers
    cdef Floats root_lower, root_upper, lower, upper, set_lower, set_upper, x
    @cython.locals(k=int, j=int, spare=double, steps=long, value=double)
    cpdef object fixings(self, object gap)
    @cython.locals(k=int, j=int, value=double)
    cdef void narrow_to(self, object bounds)
    @cython.locals(bound=double, reduced=double, size=double, limit=double)
    cdef double proven_bound(self, bint of_ray) noexcept
    @cython.locals(largest=double, is_noise=bint)
    cdef void read_multipliers(self, bint of_ray) noexcept
    cdef double tolerance(self, double objective) noexcept
    cdef bint bounds_cross(self) noexcept
    cdef void pass_on_bounds(self)
    cdef list fractional(self, double tolerance)
