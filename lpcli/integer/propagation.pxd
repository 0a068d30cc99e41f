cimport cython
from lpcli.integer.bound cimport Bound, clamped

@cython.final
cdef class Propagator:
    cdef object variables
    cdef double[::1] limit, value, at_root, least, before
    cdef int[::1] start, side, first_watcher, watcher, integer, queue, queued
    cdef int rows, sides, head, waiting
    cdef double no_bound
    cdef bint mixed
    cdef int[::1] reason, suspects
    cdef readonly double[::1] conflicts
    @cython.locals(i=int, j=int, k=int, side=int, count=int)
    cdef void blame(self, int failed) noexcept
    @cython.locals(side=int)
    cpdef object at_the_root(self)
    cpdef object range_at_root(self, int j)
    @cython.locals(side=int, i=int, visits=long, feasible=bint, value=long)
    cpdef object implied(self, tuple old, tuple new)
    cdef int impose(self, Bound bound) noexcept
    @cython.locals(i=int, k=int)
    cdef void wake(self, int side) noexcept
    @cython.locals(k=int, side=int, unbounded=int, slack=double, size=double, least=double)
    cdef bint tighten_by(self, int i) noexcept
    @cython.locals(known=double, whole=long)
    cdef void cap(self, int i, int side, double most) noexcept
