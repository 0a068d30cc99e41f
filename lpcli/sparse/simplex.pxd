cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.loop cimport CUT_OFF, FAILED, INFEASIBLE, LIMIT, OPTIMAL, UNBOUNDED
from lpcli.sparse.methods cimport Methods
from lpcli.sparse.polish cimport polish_farkas, polish_multipliers, polish_point
from lpcli.sparse.state cimport State

@cython.final
cdef class Simplex:
    cdef readonly int m, n
    cdef readonly object outcome
    cdef State state
    cdef Methods methods
    cdef readonly object units
    cdef Floats unit
    cdef double cost_unit, offset
    cdef bint cold
    cpdef void set_bounds(self, int j, double lower, double upper)
    cpdef void set_cost(self, int j, double cost)
    cpdef double objective(self)
    cpdef double reduced_cost(self, int j)
    cdef void check_index(self, int j, int limit)
    cdef void read_values(self, Floats x) noexcept
    @cython.locals(crossed=bint)
    cdef bint bounds_cross(self) noexcept
    cdef void compute(self)
