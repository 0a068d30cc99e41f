cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.loop cimport LIMIT, OPTIMAL, PIVOTED, UNBOUNDED, UNSTABLE, Loop
from lpcli.sparse.primal.entering cimport PrimalSteepestEdge
from lpcli.sparse.primal.leaving cimport harris_ratio_test, perturb_bounds, relax_bound
from lpcli.sparse.state cimport State

cdef class Primal(Loop):
    cdef Memory memory
    cdef PrimalSteepestEdge columns
    cdef Bytes excess
    cdef int artificials
    cdef double penalty, min_pivot
    cdef void begin(self)
    cdef void mark_artificials(self) noexcept
    cdef void drop_artificials(self) noexcept
    cdef void set_penalty(self, double penalty) noexcept
    cdef void refresh(self)
    cdef int choose_entering(self) noexcept
    @cython.locals(falls=bint, min_pivot=double)
    cdef int iterate(self) except -1
    cdef void move(self, double step) noexcept
    cdef int flip(self, int q, double step) noexcept
    cdef int unbounded(self, int q, double direction) noexcept
    cdef void drop_artificial(self, int j) noexcept
    cpdef bint is_infeasible(self)
