cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.primal.leaving cimport relax_bound
from lpcli.sparse.primal.method cimport Primal
from lpcli.sparse.state cimport State

cdef class PrimalDual(Primal):
    cdef Floats slack, outer_cost
    cdef Bytes tight
    cdef void begin(self)
    cdef void widen_artificials(self) noexcept
    cdef void end(self) noexcept
    cdef int choose_entering(self) noexcept
    cdef int choose_tight(self) noexcept
    @cython.locals(improves=int, step=double)
    cdef int first_to_tighten(self) noexcept
    cdef void step_duals(self, double step) noexcept
