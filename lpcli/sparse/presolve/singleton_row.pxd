cimport cython
from lpcli.sparse.presolve.workspace cimport *

@cython.locals(gives_lower=bint, gives_upper=bint)
cdef bint remove_singleton_row(Workspace work, int i) except -1

cdef class SingletonRow(Reduction):
    cdef int i
    cdef bint gives_lower, gives_upper
    cdef void undo(self, LinkedProblem work, RestoredPoint point) noexcept
