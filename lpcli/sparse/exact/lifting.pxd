cimport cython
from lpcli.sparse.arrays cimport Ints, Longs, Memory
from lpcli.sparse.exact.modular cimport BITS, ModularLU, IntList, ModularRows, Word
from lpcli.sparse.exact.rationals cimport gmp_if_long

@cython.final
cdef class LiftedBlock:
    cdef int size, depth
    cdef list entries
    cdef object prime, last_denominator
    cdef IntList low_digits, high_digits
    cdef ModularLU lu
    @cython.locals(numerators=list)
    cdef bint satisfies(self, tuple solution, list rhs, bint transposed) except -1

@cython.final
cdef class PadicDigits:
    cdef LiftedBlock block
    cdef int size, hardest
    cdef Word prime
    cdef Py_ssize_t first, count, step_work
    cdef bint transposed
    cdef ModularRows low, high, forward, backward
    cdef Ints unknown_order
    cdef list unread
    cdef Memory memory
    cdef Longs carry, lowest
    cdef IntList digits
    cdef extend(self, Py_ssize_t steps)
    @cython.locals(prime=object, digit=Word)
    cdef read_digits(self)
    @cython.locals(digit=Word, i=int)
    cdef void lift(self, Py_ssize_t at) noexcept
    @cython.locals(total=object, base=object, half=Py_ssize_t, k=Py_ssize_t, pair=Word)
    cdef object number(self, int j, Py_ssize_t start, Py_ssize_t count)
