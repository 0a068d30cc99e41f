cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport State

cdef double GOOD_PIVOT_SHARE, MAX_GROWTH

@cython.locals(j=int, taken=int, bounds=double)
cdef int crash(State state, bint keep_multipliers) except -1
@cython.locals(largest=double, inherited=double, pivot=double, is_equation=bint)
cdef int pivot_row(State state, int j, Bytes used, Floats growth) noexcept
