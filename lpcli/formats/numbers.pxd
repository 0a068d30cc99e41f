import cython

from lpcli.core.fraction_slots cimport (
    coprime_fraction, denominator_of, numerator_of, reduced_fraction
)

@cython.locals(power=object)
cpdef exact(spelling)

@cython.locals(
    digits=cython.longlong, scale=cython.longlong, count=int, has_point=bint, k=Py_ssize_t,
    character=Py_UCS4,
)
cdef _short_decimal(str spelling)

cpdef as_limit(value)
cpdef bint is_beyond(value, size) except -1
