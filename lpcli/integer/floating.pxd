cimport cython
from libc.math cimport rint
from lpcli.integer.bound cimport Bound
from lpcli.integer.safe_bound cimport SafeBound
from lpcli.sparse.arrays cimport *
from lpcli.sparse.simplex cimport Simplex

@cython.final
cdef class FloatRelaxation:
    cdef object model, problem, box, incumbent, effort
    cdef public object basis_bytes
    cdef Simplex simplex
    cdef SafeBound safe
    cdef Memory memory
    cdef int m, n, count
    cdef double bound, box_cutoff
    cdef Ints integers
    cdef Floats root_lower, root_upper, lower, upper, set_lower, set_upper
    cdef Floats proof_lower, proof_upper, x, y
    @cython.locals(k=int, j=int, gap=double, rate=double, steps=long)
    cpdef object fixings(self, object cutoff)
    @cython.locals(k=int, j=int, bound=Bound)
    cdef void narrow_to(self, tuple bounds)
    cpdef object attempt(self, object bounds, object basis, double cutoff, bint proving)
    @cython.locals(objective=double, bound=double)
    cdef object optimum(self, double cutoff, bint proving)
    @cython.locals(j=int)
    cpdef list values(self)
    cdef double safe_bound(self, bint with_costs)
    cdef double bound_within_box(self, bint with_costs)
    @cython.locals(largest=double, is_noise=bint)
    cdef void read_multipliers(self, bint of_ray) noexcept
    cdef bint bounds_cross(self) noexcept
    cdef void pass_on_bounds(self)
    cdef list fractional(self, double tolerance)
