cimport cython
from lpcli.core.fraction_slots cimport coprime_fraction, denominator_of, numerator_of

cdef object SHORT, LONG, MINUS_LONG

cpdef object gmp_if_long(object number)
cpdef object gcd(object a, object b)
cpdef object lcm(object a, object b)
cdef object fraction_of(object numerator, object denominator)

@cython.final
cdef class Equation:
    cdef readonly list columns, coefficients
    @cython.locals(k=Py_ssize_t, column=Py_ssize_t)
    cpdef object coefficient(self, Py_ssize_t j)

@cython.locals(scale=object, last=object, whole=bint)
cpdef Equation equation_of(list columns, list fractions)

@cython.final
cdef class Rationals:
    cdef public list numerators, denominators
    cpdef put(self, Py_ssize_t j, object fraction)
    cpdef int compare(self, Py_ssize_t j, object fraction) except -2
    @cython.locals(j=Py_ssize_t, total=object, common=object)
    cpdef tuple dot(self, Equation equation)
    @cython.locals(j=Py_ssize_t, factor=object, shared=object)
    cpdef subtract(self, Equation equation, object numerator, object denominator)

cpdef tuple quotient(object numerator, object denominator, object divisor)
