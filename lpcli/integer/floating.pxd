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
    cdef int n, count
    cdef bint prices_hold
    cdef Ints integers
    cdef Floats root_lower, root_upper, lower, upper, set_lower, set_upper, x
    @cython.locals(k=int, j=int, spare=double, steps=long, value=double)
    cpdef object fixings(self, object room)
    @cython.locals(k=int, j=int, value=double)
    cdef void narrow_to(self, object bounds)
    cdef void pass_on_bounds(self)
    cdef list fractional(self, double tolerance)
