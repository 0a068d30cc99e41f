cimport cython
from lpcli.sparse.presolve.reduction cimport *

cdef double tolerance(double magnitude) noexcept

@cython.final
cdef class Workspace(LinkedProblem):
    cdef Floats limit_scale, cost_scale, activity, magnitude
    cdef Ints infinities
    cdef double farkas_sign
    cdef int infeasible_row
    cdef long long budget
    cdef list history

    cpdef bint load(self, object problem) except -1
    cdef bint is_finished(self) noexcept
    cdef bint nears_overflow(self) noexcept
    cdef double track_peak(self, double number) noexcept
    cdef bint is_equation(self, int i) noexcept
    cdef bint blocks(self, int entry, double direction) noexcept
    cdef void set_bounds(self, int j, double lower, double upper) noexcept
    cdef void set_limits(self, int i, double lower, double upper) noexcept
    cdef void shift_row(self, int i, double constant, double magnitude) noexcept
    cdef void shift_cost(self, int j, double amount, double magnitude) noexcept
    @cython.locals(least_magnitude=double, greatest_magnitude=double)
    cdef void measure_activity(self, int i) noexcept
    cdef double slack(self, int i, int end, double limit) noexcept
    cdef object remainder(self)
