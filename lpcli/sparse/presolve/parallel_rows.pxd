cimport cython
from lpcli.sparse.presolve.workspace cimport *
from lpcli.sparse.presolve.parallel cimport ParallelFinder

cpdef void remove_parallel_rows(Workspace work)
@cython.locals(gives_lower=bint, gives_upper=bint)
cdef void _merge(Workspace work, int kept, int i, double ratio)

cdef class ParallelRow(Reduction):
    cdef int kept, i
    cdef double ratio
    cdef bint gives_lower, gives_upper
    cdef void undo(self, LinkedProblem work, RestoredPoint point) noexcept
