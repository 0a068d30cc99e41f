# Chairs (x) and tables (y): the exercise of docs/tutorial.md.
max 3x + 2y
s.t.
  wood: 2x + y <= 10
  time: x + 2y <= 8
  x, y >= 0
# expect: optimal 16
