cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.dual.costs cimport (
    flip_to_feasibility, perturb_costs, proven_bound, shift_cost, shift_to_feasibility
)
from lpcli.sparse.dual.entering cimport BoundFlipping
from lpcli.sparse.dual.leaving cimport DualSteepestEdge
from lpcli.sparse.loop cimport CUT_OFF, INFEASIBLE, LIMIT, OPTIMAL, PIVOTED, RETRY, UNSTABLE, REFACTOR, Loop
from lpcli.sparse.state cimport State

cdef double ROUNDING

cdef class Dual(Loop):
    cdef DualSteepestEdge rows
    cdef BoundFlipping ratio_test
    cdef double objective, cutoff
    cdef void refresh(self)
    @cython.locals(above=bint)
    cdef int iterate(self) except -1
    cdef bint is_cut_off(self) noexcept
    cdef int no_entering(self, int p, double sign, double violation) noexcept
    cdef int unstable(self, int p) noexcept
    cdef double flip_bounds(self) noexcept
