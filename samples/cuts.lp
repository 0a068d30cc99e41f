# Two cuts lead from (9/2, 7/2) to (4, 3). Try: --integer gomory --trace
max 7x1 + 10x2
s.t.
  -x1 + 3x2 ≤ 6
  7x1 +  x2 ≤ 35
  x1, x2 ≥ 0
  x1, x2 integer
# expect: optimal 58
