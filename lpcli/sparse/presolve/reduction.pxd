cimport cython
from lpcli.sparse.presolve.linked cimport *

cdef class RestoredPoint

cdef class Reduction:
    cdef void undo(self, LinkedProblem work, RestoredPoint point) noexcept

@cython.final
cdef class RestoredPoint:
    cdef bint with_costs, with_limits
    cdef object x_array, y_array, reduced_cost_array, column_status_array, row_status_array
    cdef Floats x, y, reduced_cost
    cdef Bytes column_status, row_status

    cdef double limit(self, double value) noexcept
    @cython.locals(magnitude=double)
    cdef double price(self, LinkedProblem work, int j) noexcept
    @cython.locals(magnitude=double)
    cdef double slack(self, LinkedProblem work, int entry, double limit) noexcept
    cdef void place(self, int j, int status, double lower, double upper) noexcept

cdef int nearest_side(double lower, double upper) noexcept
cdef int active_side(int status, double dual) noexcept
cdef int scaled_side(int side, double factor) noexcept
