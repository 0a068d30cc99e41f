cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.lists cimport PackedLines
from lpcli.sparse.lu.pivots cimport SMALLEST_PIVOT, Pivots
from lpcli.sparse.vector cimport TINY

@cython.locals(size=Py_ssize_t, done=Py_ssize_t, best=Py_ssize_t)
cdef void eliminate_dense(PackedLines columns, Pivots pivots)
cdef void subtract(Floats a, Py_ssize_t to, Py_ssize_t of, Py_ssize_t count, double factor) noexcept
