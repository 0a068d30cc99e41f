cimport cython
from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from libc.math cimport INFINITY as INF, copysign, sqrt

ctypedef double* Floats
ctypedef int* Ints
ctypedef long long* Longs
ctypedef signed char* Bytes

cdef enum:
    BASIC = 0
    AT_LOWER = 1
    AT_UPPER = 2
    AT_ZERO = 3

cdef inline void* address(object array) except? NULL:
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS)
    cdef void* first = view.buf
    PyBuffer_Release(&view)
    return first

cdef Floats floats(object array) except? NULL
cdef Ints ints(object array) except? NULL
cdef Longs longs(object array) except? NULL
cdef Bytes int8s(object array) except? NULL

@cython.final
cdef class Memory:
    cdef list arrays
    cdef object keep(self, object array)
    cdef Floats floats(self, Py_ssize_t size) except? NULL
    cdef Ints ints(self, Py_ssize_t size) except? NULL
    cdef Longs longs(self, Py_ssize_t size) except? NULL
    cdef Bytes int8s(self, Py_ssize_t size) except? NULL
