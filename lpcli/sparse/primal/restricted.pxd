cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.primal.method cimport Primal
from lpcli.sparse.state cimport State

cdef class PrimalDual(Primal):
    cdef Floats slack, outer_cost
    cdef Bytes tight
    cdef void begin(self)
    cdef void end(self) noexcept
    @cython.locals(loose=int)
    cdef int choose_entering(self) noexcept
    @cython.locals(improves=int)
    cdef double longest_dual_step(self) noexcept
    cdef void step_duals(self, double step) noexcept
