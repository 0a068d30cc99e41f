cimport cython
from lpcli.sparse.arrays cimport *

cdef enum:
    END = -1

cdef double drop_roundoff(double total, double magnitude) noexcept

@cython.final
cdef class Lines:
    cdef Memory memory
    cdef int count, remaining, front, waiting
    cdef Ints size, first, next, previous, across, queue
    cdef Bytes removed, stale, queued

    cdef void link(self, int line, int entry, int across) noexcept
    cdef void unlink(self, int line, int entry) noexcept
    cdef void remove(self, int line, Lines crossing) noexcept
    cdef void touch(self, int line) noexcept
    cdef void touch_crossing(self, int line, Lines crossing) noexcept
    cdef int pop(self) noexcept

cdef class LinkedProblem:
    cdef Memory memory
    cdef Lines rows, columns
    cdef Floats value, cost, lower, upper, row_lower, row_upper
    cdef int capacity, used
    cdef long long effort
    cdef double offset, peak

    cdef bint has_room(self, long long height, long long width) noexcept
    cdef void append(self, int i, int j, double value) noexcept
    cdef int find(self, int i, int j) noexcept
    cdef void subtract(self, int i, int j, double amount) noexcept
    cdef void remove_row(self, int i) noexcept
    cdef void remove_column(self, int j) noexcept
    @cython.locals(copy=int)
    cdef int copy_row(self, int i) noexcept
    @cython.locals(largest=double)
    cdef double largest(self, Lines lines, int line) noexcept
