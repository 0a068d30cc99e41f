from lpcli.sparse.presolve.doubleton_equation cimport remove_doubleton_equation
from lpcli.sparse.presolve.fixed_column cimport remove_fixed_column
from lpcli.sparse.presolve.forcing_row cimport remove_forcing_row
from lpcli.sparse.presolve.redundant_row cimport detect_infeasible_row, remove_redundant_row
from lpcli.sparse.presolve.singleton_row cimport remove_singleton_row
from lpcli.sparse.presolve.unblocked_column cimport remove_unblocked_column
from lpcli.sparse.presolve.workspace cimport *

cpdef void reduce(Workspace work)
cdef void _sweep(Workspace work, list rules)
cdef int _size(Workspace work) noexcept
cpdef void apply_local_rules(Workspace work)
cdef bint _reduce_row(Workspace work, int i) except -1
cpdef object reduced_problem(Workspace work, object original)
