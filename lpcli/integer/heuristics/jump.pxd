cimport cython
from libc.math cimport ceil, floor
from lpcli.sparse.arrays cimport *

cdef double TOLERANCE
cdef int KICK_EVERY, ROWS_TRIED, ENTRIES_TRIED

@cython.final
cdef class FeasibilityJump:
    cdef object lp, by_rows
    cdef Memory memory
    cdef int m, n, count, jumps
    cdef long long work, seed
    cdef Ints start, row, row_start, column, broken, place, moved_at
    cdef Floats value, row_value, lower, upper, row_lower, row_upper, x, activity, unit, weight
    cdef Bytes integer
    @cython.locals(j=int, objective=double)
    cpdef list search(self, list start, double cutoff, double step, long long work)
    @cython.locals(value=double)
    cdef void begin(self, list start, double cutoff)
    @cython.locals(chosen=int, chosen_value=double, best=double, gain=double, may_move=bint, e=int, k=int, length=int)
    cdef void jump(self) noexcept
    @cython.locals(change=double)
    cdef double mending_value(self, int i, int j, double a) noexcept
    @cython.locals(total=double)
    cdef double gain(self, int j, double value) noexcept
    cdef void move(self, int j, double value) noexcept
    cdef void review(self, int i) noexcept
    cdef double violation(self, int i, double activity) noexcept
    cdef double within_bounds(self, int j, double value) noexcept
    cdef int random(self, int below) noexcept
