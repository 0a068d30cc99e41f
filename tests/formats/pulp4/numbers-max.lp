\* plan *\
Maximize
OBJ: 3 2x - New_York + d+ + 2 e1
Subject To
2x: 2x + d+ >= 1
New_York: - 2x + New_York >= -1
_C1: 2x + d+ <= 4
e1: 2x + 0.5 e1 <= 6
Bounds
 -2 <= 2x <= 4
 0 <= e1
 New_York free
Generals
e1
Binaries
d+
End
