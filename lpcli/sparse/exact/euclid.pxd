cimport cython

ctypedef long long Word

@cython.locals(a=Word, b=Word, c=Word, d=Word, q=Word)
cdef tuple leading_steps(Word x, Word y)
