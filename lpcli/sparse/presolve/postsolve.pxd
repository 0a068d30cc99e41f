cimport cython
from lpcli.sparse.presolve.workspace cimport *

cpdef object restore(Workspace work, object solution)
@cython.locals(reduction=Reduction)
cdef void _undo_history(Workspace work, RestoredPoint point)
cdef void _scatter(Workspace work, object solution, RestoredPoint point)
cdef void _choose_sides(Workspace work, RestoredPoint point) noexcept
cdef int _side_for(double dual, int status, double lower, double upper) noexcept
