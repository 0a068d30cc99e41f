from lpcli.core.fraction_slots cimport denominator_of, numerator_of, reduced_fraction
