cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.lists cimport Lists
from lpcli.sparse.lu.markowitz cimport Markowitz
from lpcli.sparse.lu.pivots cimport Pivots
from lpcli.sparse.lu.singletons cimport Singletons
from lpcli.sparse.lu.sweep cimport Sweep
from lpcli.sparse.matrix cimport Matrix
from lpcli.sparse.vector cimport Vector

@cython.final
cdef class Factor:
    cdef Memory memory
    cdef Matrix matrix
    cdef Pivots pivots
    cdef Singletons singletons
    cdef Markowitz markowitz
    cdef Lists lower_rows, upper_columns
    cdef Sweep sweep
    cdef Vector spike, eta, halfway
    cdef Floats ones
    cdef int m, updates, most_updates
    cdef double cost, wear, added
    cdef int build(self, Ints basic) except -1
    cdef void solve(self, Vector rhs, Vector result) noexcept
    cdef void solve_transposed(self, Vector rhs, Vector result) noexcept
    cdef void solve_column(self, int j, Vector result) noexcept
    cdef void solve_row(self, int p, Vector result) noexcept
    cdef void sweep_factors(self, Vector halfway, Vector result) noexcept
    cdef void sweep_transposes(self, Vector halfway, Vector result) noexcept
    cdef void count_wear(self, Vector result) noexcept
    cdef void update(self, int p, double pivot)
    cdef void extend(self, Lists lines, Lists crossing, int k, Vector entries, double sign)
    cdef bint is_worn(self) noexcept
