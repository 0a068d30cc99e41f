# Hours move from the third workshop to the second. For: lpsolve parametric --parameter θ
# A plain solve takes θ for one more variable, and so finds the best value of it.
max 3x1 + 5x2
s.t.
  first:   x1       ≤ 4
  second:       2x2 ≤ 6 + 2θ
  third:  3x1 + 2x2 ≤ 21 - θ
  x1, x2 ≥ 0
  θ ≥ 0
# expect: optimal 40
