# Tables and benches, from limited wood and hours. Rounding the relaxation misses the optimum.
max 7tables + 9benches
s.t.
  wood:  4tables + 7benches ≤ 31
  hours: 5tables + 3benches ≤ 22
  tables, benches ≥ 0
  tables, benches integer
# expect: optimal 41
