cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport State

cdef double NOISE

cdef void polish_point(State state, Floats x)
cdef void polish_ray(State state, Floats ray)
cdef void polish_multipliers(State state, Floats y, bint is_ray)
cdef void refine_primal(State state, Floats x)
@cython.locals(size=double)
cdef double take_residual(State state) noexcept
@cython.locals(largest=double)
cdef void drop_noise(State state, Floats vector, int size, double cap) noexcept
cdef void subtract_product(Floats high, Floats low, int i, double a, double b) noexcept
cdef double upper_half(double a) noexcept
