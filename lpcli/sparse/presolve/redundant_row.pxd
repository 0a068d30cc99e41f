from lpcli.sparse.presolve.workspace cimport *

cdef bint remove_redundant_row(Workspace work, int i) noexcept
cdef bint refute_row(Workspace work, int i) noexcept
