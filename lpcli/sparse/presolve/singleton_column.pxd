cimport cython
from lpcli.sparse.presolve.substitution cimport substitute
from lpcli.sparse.presolve.workspace cimport *

cdef double _small_cost(Workspace work) except -1
cpdef void remove_singleton_columns(Workspace work)
@cython.locals(best=int, a=double, largest=double, least_change=double)
cdef int _best_slack(Workspace work, int i, double max_cost) noexcept
@cython.locals(entry=int, is_opposite_penalty=bint, rises_freely=bint, falls_freely=bint)
cdef bint _spoils_start(Workspace work, int slack) noexcept
