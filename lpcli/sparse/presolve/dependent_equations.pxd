cimport cython
from lpcli.sparse.presolve.substitution cimport substitute
from lpcli.sparse.presolve.workspace cimport *

cpdef void remove_dependent_equations(Workspace work)
cdef void _eliminate(Workspace copy, int longest)
@cython.locals(best=int)
cdef int _choose_pivot(Workspace copy, int j) noexcept
