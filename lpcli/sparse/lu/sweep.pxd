cimport cython
from lpcli.sparse.arrays cimport *
from lpcli.sparse.lu.lists cimport PackedLines
from lpcli.sparse.vector cimport TINY, SparseVector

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
    cdef void load(self, SparseVector vector, Ints place) noexcept
    cdef void forward(self, PackedLines lists, Floats scale, int size, SparseVector result) noexcept
    @cython.locals(count=int)
    cdef void backward(
        self, PackedLines lists, Floats scale, int size, SparseVector given, Ints name, SparseVector result
    ) noexcept
