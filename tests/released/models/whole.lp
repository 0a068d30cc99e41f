max 5x1 + 4x2
x1 + x2 <= 5
10x1 + 6x2 <= 45
x1, x2 >= 0 and integer
