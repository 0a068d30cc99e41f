cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport State

cdef double DRIFT

@cython.final
cdef class PrimalSteepestEdge:
    cdef Memory memory
    cdef State state
    cdef Floats weight
    cdef Bytes in_reference
    cdef void reset(self) noexcept
    @cython.locals(improves=int)
    cdef int choose(self, Bytes moves) noexcept
    cdef void update_weights(self, int p, int q, double pivot) noexcept
