\* plan *\
Maximize
OBJ: a*b - c:2 + 2 t-1 + 3 x[a,1]
Subject To
_C1: a*b + x[a,1] <= 4
c:2: c:2 - x[a,1] >= -1
t_1: 0.5 t-1 + x[a,1] <= 6
x_a,1_: a*b + x[a,1] >= 1
Bounds
 -2 <= x[a,1] <= 4
 0 <= t-1
 c:2 free
Generals
t-1
Binaries
a*b
End
