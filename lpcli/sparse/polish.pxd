cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.state cimport State

cdef double NOISE

cdef void polish_point(State state, Floats x)
cdef void polish_ray(State state, Floats ray)
cdef void polish_multipliers(State state, Floats y)
cdef void polish_farkas(State state, Floats y)
@cython.locals(largest=double)
cdef void drop_noise(State state, Floats vector, int size, double cap) noexcept
