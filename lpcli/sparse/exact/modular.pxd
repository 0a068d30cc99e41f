cimport cython
from lpcli.sparse.arrays cimport Ints, Memory, ints

ctypedef long long Word

cdef enum:
    BITS = 30
    MASK = (1 << 30) - 1

@cython.final
cdef class IntList:
    cdef Py_ssize_t length, capacity
    cdef object array
    cdef Ints items
    cdef int reserve(self, Py_ssize_t more) except -1
    cdef int add(self, int a, int b, int c) except -1

@cython.final
cdef class ModularRows:
    cdef int size
    cdef Word prime, quotient
    cdef Memory memory
    cdef Ints start, index, value
    @cython.locals(i=int, j=int, k=Py_ssize_t)
    cdef ModularRows fill(self, IntList triples, Ints row_order, Ints column_order, bint transposed)
    @cython.locals(high=Word, low=Word, product=Word, carried=Word, k=int)
    cdef Word residue(self, int i, Word b, Ints x, Py_ssize_t offset) noexcept

@cython.final
cdef class ModularLU:
    cdef int size, rank, first_left
    cdef Word prime, work
    cdef Memory memory
    cdef Ints row_order, column_order, inverses
    cdef Ints start, length, room, head, count, pivot_row, stamp
    cdef IntList lower, upper, pool, links
    @cython.locals(k=int)
    cdef int append(self, int i, int j, int value) except -1
    cdef int find(self, int i, int j) noexcept
    cpdef bint pivot(self) except -1
    @cython.locals(best=int, fewest=int)
    cdef int sparsest_column(self) noexcept
    @cython.locals(best=int)
    cdef int shortest_row(self, int j) noexcept
    cdef int take(self, int i, int j) noexcept
    @cython.locals(reciprocal=Word, multiple=Word, k=int, first=int)
    cdef int eliminate(self, int row, int column) except -1
    @cython.locals(k=int, stamp=int)
    cdef int add_pivot_row(self, int i, Word multiple, int first) except -1
