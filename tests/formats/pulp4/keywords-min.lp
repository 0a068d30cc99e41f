\* plan *\
Minimize
OBJ: - bin - 2 end - 3 inf + max
Subject To
_C1: bin + inf <= 4
end: 0.5 end + inf <= 6
inf: bin + inf >= 1
max: - inf + max >= -1
Bounds
 -2 <= inf <= 4
 0 <= end
 max free
Generals
end
Binaries
bin
End
