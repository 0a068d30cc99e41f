# Two mills send flour to three bakeries; xij is the tonnes from mill i to bakery j.
# Supply equals demand, so one equation follows from the others.
min 4x11 + 6x12 + 9x13 + 5x21 + 3x22 + 7x23
subject to
  north_mill: x11 + x12 + x13 = 50
  south_mill: x21 + x22 + x23 = 60
  bakery1:    x11 + x21 = 30
  bakery2:    x12 + x22 = 45
  bakery3:    x13 + x23 = 35
  x11, x12, x13, x21, x22, x23 >= 0
# expect: optimal 540
