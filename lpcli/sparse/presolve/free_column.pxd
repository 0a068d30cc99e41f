cimport cython
from lpcli.sparse.presolve.binding_row cimport bind_row, only_blocking_entry
from lpcli.sparse.presolve.substitution cimport substitute
from lpcli.sparse.presolve.workspace cimport *

cpdef void remove_free_columns(Workspace work, int max_fill)
cdef void _bind_singleton(Workspace work, int j)
cdef bint _bind_and_substitute(Workspace work, int j, double direction, int max_fill) except -1
@cython.locals(rises=bint)
cdef bint _is_bound_implied(Workspace work, int j, double direction) noexcept
@cython.locals(best=int)
cdef int _shortest_equation(Workspace work, int j) noexcept
cdef bint _is_stable(Workspace work, int pivot) noexcept
@cython.locals(along=int)
cdef bint _is_sparse(Workspace work, int pivot, int max_fill) noexcept
