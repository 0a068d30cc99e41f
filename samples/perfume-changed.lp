# perfume.lp with less violet. Try: --from samples/perfume.lp --trace
max 13x1 + 10x2
s.t.
  rose:   3x1 + 4x2 ≤ 24
  lily:    x1 + 4x2 ≤ 20
  violet: 3x1 + 2x2 ≤ 14
  x1, x2 ≥ 0
# expect: optimal 334/5
