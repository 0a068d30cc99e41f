cimport cython
from lpcli.sparse.presolve.workspace cimport *

@cython.locals(magnitude=double)
cdef bint substitute(Workspace work, int pivot, bint is_free) except -1
cdef void _subtract_row(Workspace work, int i, int r, double multiple) noexcept
cdef void _subtract_from_cost(Workspace work, int r, double multiple, double magnitude) noexcept

cdef class SubstitutedColumn(Reduction):
    cdef int pivot, others
    cdef double rhs
    cdef void undo(self, LinkedProblem work, RestoredPoint point) noexcept
