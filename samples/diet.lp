# The cheapest breakfast, in portions, that gives enough energy, protein and calcium.
min cost: 0.3 oats + 0.5 milk + 0.8 eggs + 0.4 banana
subject to
  energy:  150 oats + 120 milk + 140 eggs + 100 banana >= 600
  protein:   5 oats +   8 milk +  12 eggs +     banana >= 30
  calcium:  20 oats + 300 milk +  50 eggs +   5 banana >= 400
  appetite: oats <= 2
  oats, milk, eggs, banana >= 0
# expect: optimal 37/20
