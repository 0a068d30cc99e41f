cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.lists cimport PackedLines
from lpcli.sparse.lu.markowitz cimport Markowitz
from lpcli.sparse.lu.pivots cimport Pivots
from lpcli.sparse.lu.singletons cimport Singletons
from lpcli.sparse.lu.sweep cimport Sweep
from lpcli.sparse.matrix cimport ConstraintMatrix
from lpcli.sparse.vector cimport SparseVector

@cython.final
cdef class Factor:
    cdef Memory memory
    cdef ConstraintMatrix matrix
    cdef Pivots pivots
    cdef Singletons singletons
    cdef Markowitz markowitz
    cdef PackedLines lower_rows, upper_columns
    cdef Sweep sweep
    cdef SparseVector spike, eta, partial
    cdef Floats ones
    cdef int m, updates, max_updates
    cdef double cost, overhead, added
    cdef int build(self, Ints basic) except -1
    cdef void solve(self, SparseVector rhs, SparseVector result) noexcept
    cdef void solve_transposed(self, SparseVector rhs, SparseVector result) noexcept
    cdef void solve_column(self, int j, SparseVector result) noexcept
    cdef void solve_row(self, int p, SparseVector result) noexcept
    cdef void sweep_factors(self, SparseVector partial, SparseVector result) noexcept
    cdef void sweep_transposes(self, SparseVector partial, SparseVector result) noexcept
    cdef void count_overhead(self, SparseVector result) noexcept
    cdef void update(self, int p, double pivot)
    cdef void extend(self, PackedLines lines, PackedLines crossing, int k, SparseVector entries, double sign)
    cdef bint needs_rebuild(self) noexcept
