cimport cython
cimport lpcli.proof.sums as sums

cdef int LOWER, UPPER

@cython.locals(
    i=Py_ssize_t, j=Py_ssize_t, rows_at=list, variables_at=list, reduced_costs=list,
    duals=sums.CommonVector, cost=tuple, reduced=sums.Sums, maximum=bint,
)
cpdef check_optimal(model, x, y)
@cython.locals(
    i=Py_ssize_t, slacks=list, rows_at=list, variables_at=list,
    activities=sums.Sums, ratios=sums.RatioCache,
)
cdef tuple _feasible(model, x)
@cython.locals(at=int, slack=tuple)
cdef tuple _within(item, tuple value, sums.RatioCache ratios)
cdef _cannot_improve(item, int at, rate, bint maximum)
