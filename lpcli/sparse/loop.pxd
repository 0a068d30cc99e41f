from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport TIGHT, State

cdef enum:
    OPTIMAL, INFEASIBLE, UNBOUNDED, CUT_OFF, LIMIT, FAILED, PAUSED, PIVOTED, RETRY, WORN, UNSTABLE

cdef int TRUSTED_UPDATES, MOST_TROUBLES, STALL

cdef double MOST_TRIES, MOST_TIGHT_TRIES

cdef class Loop:
    cdef State state
    cdef int troubles, idle, stalls
    cdef double lost, patience
    cdef void begin(self)
    cdef void refresh(self)
    cdef int iterate(self) except -1
    cdef int run(self) except -1
    cdef double stalling(self, double progress) noexcept
    cdef bint agree(self, double by_column, double by_row) noexcept
