cimport cython
from lpcli.sparse.presolve.binding_row cimport bind_row, sole_block
from lpcli.sparse.presolve.substitution cimport substitute
from lpcli.sparse.presolve.workspace cimport *

cpdef void remove_free_columns(Workspace work, int most_fill)
cdef bint _bind_and_substitute(Workspace work, int j, double direction, int most_fill) except -1
@cython.locals(rises=bint)
cdef bint _is_bound_implied(Workspace work, int j, double direction) noexcept
@cython.locals(best=int)
cdef int _shortest_equation(Workspace work, int j) noexcept
cdef bint _is_stable(Workspace work, int pivot) noexcept
@cython.locals(along=int)
cdef bint _is_sparse(Workspace work, int pivot, int most_fill) noexcept
