cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.crash cimport crash
from lpcli.sparse.dual.costs cimport flip_to_feasibility, perturb_costs, shift_to_feasibility
from lpcli.sparse.dual.method cimport Dual
from lpcli.sparse.loop cimport FAILED, INFEASIBLE, OPTIMAL, PAUSED, UNBOUNDED, Loop
from lpcli.sparse.polish cimport polish_ray
from lpcli.sparse.primal.method cimport Primal
from lpcli.sparse.primal.restricted cimport PrimalDual
from lpcli.sparse.state cimport State

cdef double CLEAR_DESCENT

@cython.final
cdef class Methods:
    cdef State state
    cdef Dual dual
    cdef Loop loop
    cdef double working_tolerance, final_tolerance
    cdef Primal primal
    cdef PrimalDual primal_dual
    cdef dict pivots_by
    cdef int run_and_count(self) except -1
    cdef bint is_descent(self) noexcept
    cdef void box_bounds(self) noexcept
    @cython.locals(largest=double)
    cdef double first_penalty(self) noexcept
