cimport cython
from lpcli.sparse.arrays cimport *

cdef double TINY

@cython.final
cdef class SparseVector:
    cdef Memory memory
    cdef int count
    cdef Ints index
    cdef Floats value
    cdef void append(self, int i, double value) noexcept
    cdef double entry(self, int i) noexcept
    cdef double squared_norm(self) noexcept
    @cython.locals(count=int)
    cdef void gather(self, Floats dense, int size) noexcept
    cdef void scatter(self, Floats dense, int size) noexcept
