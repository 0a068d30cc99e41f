import cython

from lpcli.core.fraction_slots cimport numerator_of

@cython.locals(index=Py_ssize_t, fields=list)
cpdef rows(list lines, Py_ssize_t start, Py_ssize_t first, dict terms, dict kinds)

@cython.locals(index=Py_ssize_t, fields=list, name=str, row=dict, last_row=dict, position=object)
cpdef tuple columns(list lines, Py_ssize_t start, dict terms, positions, numbers, str column)

@cython.locals(index=Py_ssize_t, fields=list, kind=tuple, last_kind=tuple)
cpdef row_values(
    list lines, Py_ssize_t start, Py_ssize_t first, str set_name, dict kinds, numbers, list entries
)

@cython.locals(index=Py_ssize_t, fields=list)
cpdef bounds(
    list lines, Py_ssize_t start, Py_ssize_t first, str set_name, positions, numbers, list entries
)

cdef _nonzero(spelling, numbers)
