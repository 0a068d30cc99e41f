cimport cython

cdef Py_ssize_t SHORT_BITS
cdef int SLOTS

# The built-in function, without making a Python int of the address.
cdef inline size_t id(object item) noexcept:
    return <size_t><void*>item

@cython.final
cdef class RatioCache:
    cdef list numbers, ratios
    @cython.locals(slot=size_t)
    cpdef tuple of(self, number)
    cpdef tuple minus(self, tuple ratio, number)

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
    cdef RatioCache coefficients
    cdef add(self, Py_ssize_t k, coefficient, value, denominator)
    cdef tuple plus(self, p, q, r, s)
    cpdef tuple ratio(self, Py_ssize_t k)
    cdef tuple added(self, list ratios)
    cpdef fraction(self, tuple ratio)

@cython.locals(sums=Sums, k=Py_ssize_t, j=Py_ssize_t)
cpdef Sums values_at(expressions, CommonVector x)
@cython.locals(sums=Sums, i=Py_ssize_t)
cpdef Sums less_rows(terms, rows, CommonVector y, Py_ssize_t size)
@cython.locals(ratios=RatioCache, floats=list)
cpdef list nearest_floats(numbers, missing)
