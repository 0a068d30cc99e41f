max x + y
x - y <= 1
x, y >= 0
