cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.lists cimport Lists
from lpcli.sparse.vector cimport TINY, Vector

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int lowest_bit(unsigned w) { unsigned long k; _BitScanForward(&k, w); return k; }
    static int highest_bit(unsigned w) { unsigned long k; _BitScanReverse(&k, w); return k; }
    #else
    #define lowest_bit(w) __builtin_ctz(w)
    #define highest_bit(w) (31 ^ __builtin_clz(w))
    #endif
    #define bit(k) (1LL << ((k) & 31))
    """
    int lowest_bit(long long word) noexcept
    int highest_bit(long long word) noexcept
    long long bit(int k) noexcept

cdef double MARKING_COST

@cython.final
cdef class Sweep:
    cdef Memory memory
    cdef Floats work
    cdef Longs marks
    cdef void put(self, int k, double value) noexcept
    cdef void load(self, Vector vector, Ints place) noexcept
    cdef void forward(self, Lists lists, Floats scale, int size, Vector result) noexcept
    @cython.locals(count=int)
    cdef void backward(
        self, Lists lists, Floats scale, int size, Vector given, Ints name, Vector result
    ) noexcept
