cimport cython
from lpcli.sparse.arrays cimport *

cdef int SPARE

@cython.final
cdef class PackedLines:
    cdef Memory memory, pool
    cdef Ints start, end, limit, index
    cdef Floats value
    cdef Py_ssize_t used, capacity
    cdef void clear(self) noexcept
    cdef void reserve(self, Py_ssize_t room)
    cdef void open(self, int k, int room)
    cdef void push(self, int k, int i, double value) noexcept
    cdef void make_room(self, int k, int room)
    cdef double remove(self, int k, int i) noexcept
    cdef void lay_out(self, int count, Ints lengths)
    cdef void transpose(self, PackedLines other, int count)

@cython.final
cdef class Buckets:
    cdef Memory memory
    cdef int size
    cdef Ints following, preceding
    cdef void clear(self, int largest) noexcept
    cdef int first(self, int count) noexcept
    cdef void add(self, int item, int count) noexcept
    cdef void remove(self, int item) noexcept
