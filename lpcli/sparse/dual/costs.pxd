from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport State

cdef double PERTURBATION

cdef void perturb_costs(State state, double size, bint basic_too) noexcept
cdef void shift_cost(State state, int j, double amount) noexcept
cdef int flip_to_feasibility(State state) noexcept
cdef void shift_to_feasibility(State state) noexcept
cdef double proven_bound(State state) noexcept
