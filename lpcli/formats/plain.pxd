import cython

from lpcli.core.fraction_slots cimport numerator_of

@cython.locals(found=list, words=list, text=str, part=str)
cpdef list rows(run, line, numbers)

cpdef dict by_column(list names, list values, columns)

@cython.locals(names=list, values=list, word=str, coefficient=str, has_sign=Py_ssize_t)
cdef tuple _terms(list words, numbers)
