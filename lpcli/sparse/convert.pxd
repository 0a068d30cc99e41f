cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.core.fraction_slots cimport nearest_float

cdef int SLOTS

# The built-in function, without making a Python int of the address.
cdef inline size_t id(object item) noexcept:
    return <size_t><void*>item

@cython.final
cdef class FloatCache:
    cdef list numbers
    cdef Memory memory
    cdef Floats nearest
    @cython.locals(slot=size_t)
    cdef double of(self, object number) except? -1

cdef double float_in_range(object number) except? -1
@cython.locals(j=int, cache=FloatCache)
cdef object costs_of(object objective, int n)
@cython.locals(i=int, j=int, terms=object, cache=FloatCache)
cdef tuple columns_of(object rows, int n)
@cython.locals(k=int, cache=FloatCache)
cpdef tuple bounds_of(object items)
