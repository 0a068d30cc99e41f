# Beale's example. Dantzig's rule is back at the first basis after six degenerate pivots.
min -3/4x1 + 150x2 - 1/50x3 + 6x4
  1/4x1 - 60x2 - 1/25x3 + 9x4 <= 0
  1/2x1 - 90x2 - 1/50x3 + 3x4 <= 0
                     x3       <= 1
  x1, x2, x3, x4 >= 0
# expect: optimal -1/20
