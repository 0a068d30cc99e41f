cimport cython
from lpcli.sparse.arrays cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.sparse.exact.rationals cimport Equation, Rationals, equation_of
from lpcli.core.fraction_slots cimport denominator_of, nearest_float, numerator_of

@cython.final
cdef class Program:
    cdef readonly object model
    cdef readonly Py_ssize_t n, size
    cdef readonly list lower, upper
    @cython.locals(j=Py_ssize_t, costs=Rationals)
    cpdef Rationals basic_costs(self, bytearray places)
    cpdef Rationals vector_of(self, object entries)
    @cython.locals(j=Py_ssize_t, column=object)
    cpdef list tight_equations(self, bytearray places, Rationals z)
    cdef bint is_fixed(self, Py_ssize_t j) except -1
    cpdef int nonbasic_place(self, Py_ssize_t j) except -1
    @cython.locals(i=Py_ssize_t, j=Py_ssize_t, value=double)
    cpdef bytearray places_of(self, object basis, object point)
    @cython.locals(j=Py_ssize_t)
    cpdef object basis_of(self, bytearray places)
    cpdef Rationals nonbasic_values(self, bytearray places)
    cpdef dict violations(self, bytearray places, Rationals z)
    cpdef list improving(self, bytearray places, Rationals reduced_costs)

cpdef double rounded(object fraction) except? -1
@cython.locals(total=double)
cpdef double activity(object terms, object point) except? -1
