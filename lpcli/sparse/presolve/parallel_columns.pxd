cimport cython
from lpcli.sparse.presolve.workspace cimport *
from lpcli.sparse.presolve.fixed_column cimport fix_column
from lpcli.sparse.presolve.parallel cimport ParallelFinder

cpdef void remove_parallel_columns(Workspace work)
@cython.locals(magnitude=double)
cdef double _extra_cost(Workspace work, int j, int twin, double ratio) noexcept
@cython.locals(can_rise=bint, can_fall=bint)
cdef bint _fix_if_dominated(Workspace work, int j, int twin, double ratio) except -1
@cython.locals(is_free=bint)
cdef void _merge(Workspace work, int kept, int j, double ratio)
cdef bint _can_stay_at_zero(Workspace work, int j) noexcept

cdef class ParallelColumn(Reduction):
    cdef int kept, j
    cdef double ratio, lower, upper
    @cython.locals(side=int)
    cdef void undo(self, LinkedProblem work, RestoredPoint point) noexcept
