# expect: optimal 7/3
max x + y
s.t.
  first:  3x <= 4
  second:  y <= 1
  x, y >= 0
