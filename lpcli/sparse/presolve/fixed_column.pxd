from lpcli.sparse.presolve.workspace cimport *

cdef bint remove_fixed_column(Workspace work, int j) except -1
cdef void fix_column(Workspace work, int j, int status)

cdef class FixedColumn(Reduction):
    cdef int j, status
    cdef void undo(self, LinkedProblem work, RestoredPoint point) noexcept
