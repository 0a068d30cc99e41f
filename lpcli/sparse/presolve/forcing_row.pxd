cimport cython
from lpcli.sparse.presolve.workspace cimport *
from lpcli.sparse.presolve.fixed_column cimport fix_column

@cython.locals(side=int)
cdef bint remove_forcing_row(Workspace work, int i) except -1

cdef class ForcingRow(Reduction):
    cdef int i, side
    @cython.locals(entering=int)
    cdef void undo(self, LinkedProblem work, RestoredPoint point) noexcept
