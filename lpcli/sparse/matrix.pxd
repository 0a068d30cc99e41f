cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.vector cimport TINY, SparseVector

cdef double SPARSE_SHARE

@cython.final
cdef class ConstraintMatrix:
    cdef Memory memory
    cdef int m, n, size
    cdef Ints start, row, row_start, row_end, row_column, touched
    cdef Floats value, row_value, sums
    cdef Bytes is_priced
    cdef void subtract_products(self, Floats cost, Floats y, Floats reduced) noexcept
    @cython.locals(terms=double)
    cdef void drop_cancelled(self, Floats y, Floats reduced) noexcept
    cdef void add_column(self, int j, double multiple, Floats total) noexcept
    cdef void price(self, SparseVector y, SparseVector product) noexcept
    @cython.locals(reached=int, count=int)
    cdef void price_sparse(self, SparseVector y, SparseVector product) noexcept
    @cython.locals(count=int)
    cdef void price_dense(self, SparseVector y, SparseVector product) noexcept
    cdef void start_pricing(self, int j) noexcept
    cdef void stop_pricing(self, int j) noexcept
    @cython.locals(unwanted=int)
    cdef void price_only(self, Bytes wanted) noexcept
