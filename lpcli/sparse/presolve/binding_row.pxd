cimport cython
from lpcli.sparse.presolve.workspace cimport *

@cython.locals(block=int)
cdef int only_blocking_entry(Workspace work, int j, double direction) noexcept
@cython.locals(at_upper=bint)
cdef void bind_row(Workspace work, int block, double direction)

cdef class BindingRow(Reduction):
    cdef int i, side
    cdef void undo(self, LinkedProblem work, RestoredPoint point) noexcept
