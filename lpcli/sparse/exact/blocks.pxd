cimport cython
from lpcli.sparse.arrays cimport BASIC, Ints, Memory
from lpcli.sparse.exact.rationals cimport Equation

cdef enum:
    NONE = -1

@cython.final
cdef class BlockOrder:
    cdef Memory memory
    cdef Ints row_of, column_of, start, index
    cdef readonly list rows, sizes, unmatched_rows, unmatched_columns
    cdef void pair(self, int i, int j) noexcept
    @cython.locals(equation=Equation, i=int, j=int, length=int)
    cdef tuple read_pattern(self, list equations, bytearray places)
    @cython.locals(i=int, j=int, k=int)
    cdef list peel(self, list rows, int size)
    @cython.locals(root=int, depth=int, i=int, j=int)
    cdef list match(self, list rows, int m)
    cdef int free_column(self, int i) noexcept
    @cython.locals(root=int, depth=int, i=int, other=int, visited=int)
    cdef add_components(self, list rows, int m)
