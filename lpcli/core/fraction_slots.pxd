cpdef object numerator_of(object fraction)
cpdef object denominator_of(object fraction)
cpdef double nearest_float(object number) except? -1
cpdef object coprime_fraction(object numerator, object denominator)
cpdef object reduced_fraction(object numerator, object denominator)
