cimport cython

@cython.final
cdef class Inverse:
    cdef list rows
    cdef object divisor
    cpdef tuple times(self, list rhs, bint transposed)

@cython.locals(i=Py_ssize_t, j=Py_ssize_t, previous=object, row=list, top=list)
cpdef Inverse inverse_of(Py_ssize_t size, list entries)
