cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.dense cimport eliminate_dense
from lpcli.sparse.lu.lists cimport SPARE, Buckets, PackedLines
from lpcli.sparse.lu.pivots cimport SMALLEST_PIVOT, Pivots
from lpcli.sparse.lu.singletons cimport Singletons
from lpcli.sparse.vector cimport TINY

cdef double DENSE_SHARE
cdef int LINES_SEARCHED, SMALLEST_DENSE

@cython.final
cdef class Markowitz:
    cdef Memory memory
    cdef Pivots pivots
    cdef PackedLines columns, rows
    cdef Buckets columns_by_count, rows_by_count
    cdef Floats largest, multiplier
    cdef Ints seen, found
    cdef int m, size, pivot_row, pivot_position
    cdef long long entries
    cdef double threshold, least_fill, effort
    cdef void eliminate(self, Singletons triangle)
    cdef void load(self, Singletons triangle)
    @cython.locals(searched=int)
    cdef bint choose_pivot(self) noexcept
    @cython.locals(largest=double)
    cdef double min_pivot(self, int p) noexcept
    cdef void search_column(self, int p, int count) noexcept
    cdef void search_row(self, int i, int count) noexcept
    cdef void pivot(self, int i, int p)
    @cython.locals(fill=int)
    cdef void update_column(self, int p, int k, double factor)
