cimport cython
from lpcli.sparse.arrays cimport BASIC
from lpcli.sparse.exact.blocks cimport BlockOrder
from lpcli.sparse.exact.program cimport Program
from lpcli.sparse.exact.rationals cimport Equation, Rationals, lcm, quotient, gmp_if_long

@cython.final
cdef class DiagonalBlock:
    cdef readonly list equations, columns
    cdef public double longest
    cdef object inverse, lifted
    @cython.locals(equation=Equation)
    cdef list entries(self)

@cython.final
cdef class BasisFactors:
    cdef readonly Program program
    cdef readonly bytearray places
    cdef readonly bint repaired
    cdef readonly list equations, steps, blocks
    @cython.locals(order=BlockOrder, i=Py_ssize_t, size=Py_ssize_t, start=Py_ssize_t)
    cdef arrange(self)
    @cython.locals(work=object, earlier_bits=object)
    cpdef object forecast(self)
    cdef repair(self, list rows, list columns)

cdef Py_ssize_t substitute(Rationals z, Equation equation, Py_ssize_t j) except -1
cdef Py_ssize_t eliminate(Rationals costs, Equation equation, Py_ssize_t j) except -1
@cython.locals(bits=Py_ssize_t)
cdef Py_ssize_t work_on(Equation equation, object denominator) except -1
