cimport cython
from lpcli.sparse.presolve.workspace cimport *
from lpcli.sparse.presolve.fixed_column cimport fix_column

cdef bint remove_unblocked_column(Workspace work, int j) except -1
cdef bint _move(Workspace work, int j, double direction) except -1

cdef class UnblockedColumn(Reduction):
    cdef int j
    cdef double direction
    @cython.locals(leaving=int, side=int, rises=bint)
    cdef void undo(self, LinkedProblem work, RestoredPoint point) noexcept
