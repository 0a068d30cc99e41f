cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.fraction_slots cimport nearest_float

cdef double float_in_range(object number) except? -1
@cython.locals(j=int)
cdef object costs_of(object objective, int n)
@cython.locals(i=int, j=int)
cdef tuple columns_of(object rows, int n)
@cython.locals(k=int)
cpdef tuple bounds_of(object items)
