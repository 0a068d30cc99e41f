cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.lists cimport PackedLines
from lpcli.sparse.lu.pivots cimport SMALLEST_PIVOT, Pivots
from lpcli.sparse.matrix cimport ConstraintMatrix

@cython.final
cdef class Singletons:
    cdef Memory memory
    cdef ConstraintMatrix matrix
    cdef Pivots pivots
    cdef PackedLines rows
    cdef Ints basic, row_count, column_count, stack
    cdef void eliminate(self, Ints basic)
    cdef void copy_rows(self)
    @cython.locals(waiting=int, place=int)
    cdef void eliminate_columns(self)
    @cython.locals(waiting=int)
    cdef void eliminate_rows(self)
