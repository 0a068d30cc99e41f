cimport cython
from lpcli.sparse.arrays cimport *

cdef int PASSES

cdef double power_of_two(double x) noexcept
@cython.locals(smallest=double, largest=double, m=int, n=int)
cdef void balance(object problem, Floats row_scale, Floats column_scale)
cdef double typical(object arrays) except -1
