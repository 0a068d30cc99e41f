cimport cython
from lpcli.sparse.arrays cimport *

@cython.locals(nearest=double)
cdef double to_float(object number) except? -1
@cython.locals(j=int)
cdef object costs_of(object objective, int n)
@cython.locals(i=int, j=int)
cdef tuple columns_of(object rows, int n)
@cython.locals(k=int)
cdef tuple limits_of(object items)
