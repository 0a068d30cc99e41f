cimport cython
from lpcli.sparse.presolve.workspace cimport *

@cython.locals(lower_holds=bint, upper_holds=bint)
cdef bint remove_redundant_row(Workspace work, int i) noexcept
cdef bint detect_infeasible_row(Workspace work, int i) noexcept
