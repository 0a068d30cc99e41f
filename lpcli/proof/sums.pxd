cimport cython

cdef Py_ssize_t SHORT_BITS

@cython.final
cdef class CommonVector:
    cdef readonly list numerators, denominators
    cdef object gcd
    cdef Py_ssize_t longest

@cython.final
cdef class Sums:
    cdef CommonVector x
    cdef list totals, scales, denominators
    cdef dict parts, known
    cdef object last_coefficient
    cdef tuple last_ratio
    cdef add(self, Py_ssize_t k, coefficient, value, denominator)
    cdef tuple plus(self, p, q, r, s)
    cpdef tuple ratio(self, Py_ssize_t k)
    cdef tuple added(self, list ratios)
    cpdef fraction(self, tuple ratio)

@cython.locals(sums=Sums, k=Py_ssize_t, j=Py_ssize_t)
cpdef Sums values_at(expressions, CommonVector x)
@cython.locals(sums=Sums, i=Py_ssize_t)
cpdef Sums less_rows(terms, rows, CommonVector y, Py_ssize_t size)
cpdef tuple minus(tuple ratio, fraction)
