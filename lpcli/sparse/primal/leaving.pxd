from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport State

cdef double PERTURBATION

cdef int harris_ratio_test(State state, double direction, double max_step, double min_pivot) noexcept
cdef void relax_bound(State state, int p, double value) noexcept
cdef void perturb_bounds(State state, double size) noexcept
