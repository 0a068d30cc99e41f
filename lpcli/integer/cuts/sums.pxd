cimport cython
from libc.float cimport DBL_EPSILON as EPSILON
from lpcli.sparse.arrays cimport *

@cython.final
cdef class ErrorSum:
    cdef Memory memory
    cdef int constant, count
    cdef Floats value, size
    cdef Ints index
    cdef void clear(self) noexcept
    cdef void add(self, int j, double term) noexcept
    cdef double error(self, int j) noexcept
