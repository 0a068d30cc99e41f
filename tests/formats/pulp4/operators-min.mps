*SENSE:Minimize
NAME          plan
ROWS
 N  OBJ
 L  t_1
 G  c:2
 G  x_a,1_
 L  _C1
COLUMNS
    x[a,1]    t_1        1.000000000000e0
    x[a,1]    c:2       -1.000000000000e0
    x[a,1]    x_a,1_     1.000000000000e0
    x[a,1]    _C1        1.000000000000e0
    x[a,1]    OBJ       -3.000000000000e0
    MARK      'MARKER'                 'INTORG'
    t-1       t_1        5.000000000000e-1
    t-1       OBJ       -2.000000000000e0
    MARK      'MARKER'                 'INTEND'
    c:2       c:2        1.000000000000e0
    c:2       OBJ        1.000000000000e0
    MARK      'MARKER'                 'INTORG'
    a*b       x_a,1_     1.000000000000e0
    a*b       _C1        1.000000000000e0
    a*b       OBJ       -1.000000000000e0
    MARK      'MARKER'                 'INTEND'
RHS
    RHS       t_1        6.000000000000e0
    RHS       c:2       -1.000000000000e0
    RHS       x_a,1_     1.000000000000e0
    RHS       _C1        4.000000000000e0
BOUNDS
 LO BND       x[a,1]    -2.000000000000e0
 UP BND       x[a,1]     4.000000000000e0
 LO BND       t-1        0.000000000000e0
 FR BND       c:2     
 BV BND       a*b     
ENDATA
