cimport cython
from lpcli.sparse.presolve.postsolve cimport *

@cython.locals(block=int)
cdef int sole_block(Workspace work, int j, double direction) noexcept
@cython.locals(at_upper=bint)
cdef void bind_row(Workspace work, int block, double direction)

cdef class BindingRow(Reduction):
    cdef int i, side
    cdef void undo(self, Workspace work, Point point) noexcept
