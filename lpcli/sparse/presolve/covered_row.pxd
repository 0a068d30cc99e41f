cimport cython
from lpcli.sparse.presolve.workspace cimport *

cpdef void remove_covered_rows(Workspace work)

@cython.final
cdef class ImpliedBounds:
    cdef Workspace work
    cdef Memory memory
    cdef Floats bound
    cdef Ints source

    @cython.locals(end=int, k=int, slack=double)
    cdef void tighten_from(self, int i, double sign, double limit) noexcept
    @cython.locals(k=int, term=double, greatest=double, magnitude=double)
    cdef bint imply(self, int i, double sign, double limit) noexcept
