from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport TIGHT_TOLERANCE, State

cdef enum:
    OPTIMAL, INFEASIBLE, UNBOUNDED, CUT_OFF, LIMIT, FAILED, PAUSED, PIVOTED, RETRY, REFACTOR, UNSTABLE

cdef int TRUSTED_UPDATES, MAX_INSTABILITIES, STALL
cdef double BUDGET, TIGHT_BUDGET

cdef class Loop:
    cdef State state
    cdef int instabilities, idle, stalls
    cdef double lost, budget
    cdef void begin(self)
    cdef void refresh(self)
    cdef int iterate(self) except -1
    cdef int run(self) except -1
    cdef double track_stall(self, double progress) noexcept
    cdef bint pivots_agree(self, double by_column, double by_row) noexcept
