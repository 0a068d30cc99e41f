# Two kinds of machine, bought whole. Try: --integer branch --trace
max 5x1 + 4x2
s.t.
  floor:    x1 +  x2 ≤ 5
  budget: 10x1 + 6x2 ≤ 45
  x1, x2 ≥ 0
  x1, x2 integer
# expect: optimal 23
