cimport cython
from lpcli.sparse.presolve.fixed_column cimport fix_column
from lpcli.sparse.presolve.workspace cimport *

cpdef void remove_dominated_columns(Workspace work)

@cython.final
cdef class DualBounds:
    cdef Workspace work
    cdef Memory memory
    cdef Floats bound
    cdef Ints witness
    cdef Bytes is_witness

    cdef void keep_tightest_witnesses(self) noexcept
    @cython.locals(has_lower=bint, has_upper=bint)
    cdef void examine(self, int j, bint may_fix, bint may_tighten)
    @cython.locals(least=double, magnitude=double, term=double)
    cdef bint is_never_negative(self, int j, double sign) noexcept
    @cython.locals(unbounded=int, greatest=double, magnitude=double, term=double, own_term=double)
    cdef void tighten(self, int j, double sign) noexcept
    @cython.locals(k=int)
    cdef void improve(self, int entry, double sign, double most) noexcept
