cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.lists cimport PackedLines

cdef double SMALLEST_PIVOT
cdef int ROOM_FOR_UPDATES

@cython.final
cdef class Pivots:
    cdef Memory memory
    cdef int m, count
    cdef Ints row, position, of_row, of_position
    cdef Floats inverse
    cdef PackedLines lower, upper
    cdef void clear(self) noexcept
    cdef int add(self, int i, int p, double value, int below, int beside) except -1
    @cython.locals(kept=int)
    cdef void renumber(self, int rank) noexcept
