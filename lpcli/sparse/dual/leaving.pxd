cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport State
from lpcli.sparse.vector cimport Vector

cdef double LEAST_WEIGHT

@cython.final
cdef class SteepestEdge:
    cdef Memory memory
    cdef State state
    cdef Floats merit
    cdef Ints candidates
    cdef Bytes listed
    cdef int count
    cdef void list_all(self) noexcept
    @cython.locals(count=int, infeasible=int)
    cdef void move(self, Vector direction, double step) noexcept
    cdef void review(self, int p) noexcept
    @cython.locals(kept=int)
    cdef int choose(self) noexcept
    cdef bint confirm(self, int p) noexcept
    cdef void update_weights(self, int p, double pivot) noexcept
    cdef void compute_weights(self) noexcept
