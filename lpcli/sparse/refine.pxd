cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.factor cimport Factor
from lpcli.sparse.matrix cimport ConstraintMatrix
from lpcli.sparse.vector cimport SparseVector

@cython.final
cdef class IterativeRefiner:
    cdef Memory memory
    cdef ConstraintMatrix matrix
    cdef Factor factor
    cdef Floats high, low
    cdef SparseVector correction
    cdef void refine_point(self, Ints basic, Floats x) noexcept
    cdef void refine_multipliers(self, Ints basic, Floats y, Floats cost) noexcept
    @cython.locals(size=double)
    cdef double take_residual(self) noexcept
    cdef void subtract_product(self, int i, double a, double b) noexcept

cdef double upper_half(double a) noexcept
