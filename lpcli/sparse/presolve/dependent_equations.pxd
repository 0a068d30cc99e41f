cimport cython
from lpcli.sparse.presolve.substitution cimport substitute
from lpcli.sparse.presolve.workspace cimport *

cdef enum:
    LONGEST_ROW = 100
    LONGEST_COLUMN = 3

@cython.locals(is_empty=bint, longest=int)
cpdef void remove_dependent_equations(Workspace work)
cdef int _find_candidates(Workspace work, Bytes is_candidate) except -1
cdef void _eliminate(Workspace copy, int longest)
@cython.locals(best=int)
cdef int _choose_pivot(Workspace copy, int j) noexcept
