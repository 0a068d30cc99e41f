cimport cython
from lpcli.sparse.arrays cimport *

cdef int MAX_PASSES

@cython.final
cdef class Scaler:
    cdef Memory memory
    cdef int m, n
    cdef Ints start, row
    cdef Floats value, by_row, by_column, least, most
    cdef void balance(self) noexcept
    @cython.locals(size=double, smallest=double, largest=double)
    cdef double measure_rows(self) noexcept
    @cython.locals(size=double, smallest=double, largest=double)
    cdef void scale_columns(self, bint to_largest) noexcept
    cdef void apply(self, Floats result) noexcept

cdef double unit_of(object numbers) except -1
cdef double power_of_two(double x) noexcept
