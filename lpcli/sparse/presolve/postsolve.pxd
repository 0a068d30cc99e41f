cimport cython
from lpcli.sparse.presolve.workspace cimport *

cdef class Point

cdef class Reduction:
    cdef void undo(self, Workspace work, Point point) noexcept

@cython.final
cdef class Point:
    cdef bint with_costs, with_limits
    cdef object x_array, y_array, reduced_cost_array, column_status_array, row_status_array
    cdef Floats x, y, reduced_cost
    cdef Bytes column_status, row_status

    cdef double limit(self, double value) noexcept
    @cython.locals(magnitude=double)
    cdef double price(self, Workspace work, int j) noexcept
    @cython.locals(magnitude=double)
    cdef double slack(self, Workspace work, int entry, double limit) noexcept
    cdef void place(self, int j, int status, double lower, double upper) noexcept
    @cython.locals(reduction=Reduction)
    cdef void undo_history(self, Workspace work)

cdef int resting_status(double lower, double upper) noexcept
cdef int pressed_side(int status, double dual) noexcept
cdef int scaled_side(int side, double factor) noexcept
cpdef object restore(Workspace work, object solution)
cdef void _scatter(Workspace work, object solution, Point point)
cdef void _settle_sides(Workspace work, Point point) noexcept
cdef int _side_for(double dual, int status, double lower, double upper) noexcept
