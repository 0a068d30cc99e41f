from lpcli.sparse.presolve.substitution cimport substitute
from lpcli.sparse.presolve.workspace cimport *

cdef bint remove_doubleton_equation(Workspace work, int i) except -1
