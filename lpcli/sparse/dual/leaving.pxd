cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport State
from lpcli.sparse.vector cimport SparseVector

cdef double MIN_WEIGHT
cdef int LONG_LIST

@cython.final
cdef class DualSteepestEdge:
    cdef Memory memory
    cdef State state
    cdef Floats merit
    cdef Ints candidates
    cdef Bytes listed
    cdef int count, target_length
    cdef double cutoff
    cdef void list_all(self) noexcept
    @cython.locals(count=int, wanted=int, square=double)
    cdef void move(self, SparseVector direction, double step) noexcept
    cdef void rescore(self, int p) noexcept
    cdef int choose(self) noexcept
    @cython.locals(kept=int, wanted=int)
    cdef int scan(self) noexcept
    cdef void shorten(self, int chosen) noexcept
    cdef bint correct_weight(self, int p) noexcept
    cdef void update_weights(self, int p, double pivot) noexcept
    cdef void compute_weights(self) noexcept
