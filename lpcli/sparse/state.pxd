cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.factor cimport Factor
from lpcli.sparse.matrix cimport ConstraintMatrix
from lpcli.sparse.refine cimport IterativeRefiner
from lpcli.sparse.vector cimport SparseVector

cdef double TIGHT_TOLERANCE, SOLVE_ERROR

@cython.final
cdef class State:
    cdef Memory memory
    cdef ConstraintMatrix matrix
    cdef Factor factor
    cdef IterativeRefiner refiner
    cdef int m, n, size
    cdef Floats true_cost, true_lower, true_upper, cost, lower, upper
    cdef Floats x, y, reduced_cost, value, basic_lower, basic_upper, weight, dense, ray
    cdef Bytes status, moves
    cdef Ints basic
    cdef SparseVector column, inverse_row, row, scratch
    cdef bint factored, primal_fresh, dual_fresh, costs_changed, bounds_changed
    cdef double primal_tolerance, dual_tolerance
    cdef long long iterations, pause_at, stop_at, seed
    cdef int entering, leaving, phase, repairs
    cdef object method
    cdef void place(self, int j, int side) noexcept
    cdef void place_all(self) noexcept
    @cython.locals(side=int)
    cdef void refactor(self)
    cdef void compute_primal(self) noexcept
    cdef void solve_for_basics(self, Floats x) noexcept
    cdef void compute_dual(self) noexcept
    cdef bint needs_refining(self, double tolerance) noexcept
    cdef void copy_basic_bounds(self) noexcept
    cdef void update_duals(self, int p, int q, double step) noexcept
    cdef void exchange(self, int p, int q, int side, double value, double pivot)
    cdef void restore_costs(self) noexcept
    cdef void restore_bounds(self) noexcept
    cdef double primal_violation(self, int p) noexcept
    cdef double dual_violation(self, int j) noexcept
    cdef bint is_primal_feasible(self) noexcept
    cdef bint is_dual_feasible(self) noexcept
    cdef void read_point(self, Floats x) noexcept
    cdef void read_true_point(self, Floats x) noexcept
    cdef double objective(self, Floats cost) noexcept
    @cython.locals(total=double)
    cdef double size_of_terms(self, Floats y) noexcept
    cdef double random(self) noexcept
