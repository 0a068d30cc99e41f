cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.presolve.matrix cimport *

cdef double tolerance(double magnitude) noexcept
cdef double cleaned(double total, double magnitude) noexcept

@cython.final
cdef class Workspace(Matrix):
    cdef Floats cost, lower, upper, row_lower, row_upper
    cdef Floats shifted, cost_shifted, activity, magnitude
    cdef Ints infinities
    cdef double offset, impossible_sign
    cdef int impossible_row
    cdef long long effort_limit
    cdef list history

    cpdef bint load(self, object problem) except -1
    cdef bint is_finished(self) noexcept
    cdef bint nears_overflow(self) noexcept
    cdef double noted(self, double number) noexcept
    cdef bint is_equation(self, int i) noexcept
    cdef bint blocks(self, int entry, double direction) noexcept
    cdef void set_bounds(self, int j, double lower, double upper) noexcept
    cdef void set_limits(self, int i, double lower, double upper) noexcept
    cdef void shift_row(self, int i, double constant, double magnitude) noexcept
    cdef void shift_cost(self, int j, double amount, double magnitude) noexcept
    @cython.locals(least_magnitude=double, greatest_magnitude=double)
    cdef void measure_activity(self, int i) noexcept
    cdef double room(self, int i, int end, double limit) noexcept
    cdef object remainder(self)
