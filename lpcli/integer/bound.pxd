cimport cython

@cython.final
cdef class Bound:
    cdef readonly int variable, side
    cdef readonly bint is_upper
    cdef readonly object value
    cdef double least

cpdef double clamped(object number) except? -1
