*SENSE:Maximize
NAME          plan
ROWS
 N  OBJ
 L  e1
 G  New_York
 G  2x
 L  _C1
COLUMNS
    2x        e1         1.000000000000e0
    2x        New_York  -1.000000000000e0
    2x        2x         1.000000000000e0
    2x        _C1        1.000000000000e0
    2x        OBJ       -3.000000000000e0
    MARK      'MARKER'                 'INTORG'
    e1        e1         5.000000000000e-1
    e1        OBJ       -2.000000000000e0
    MARK      'MARKER'                 'INTEND'
    New_York  New_York   1.000000000000e0
    New_York  OBJ        1.000000000000e0
    MARK      'MARKER'                 'INTORG'
    d+        2x         1.000000000000e0
    d+        _C1        1.000000000000e0
    d+        OBJ       -1.000000000000e0
    MARK      'MARKER'                 'INTEND'
RHS
    RHS       e1         6.000000000000e0
    RHS       New_York  -1.000000000000e0
    RHS       2x         1.000000000000e0
    RHS       _C1        4.000000000000e0
BOUNDS
 LO BND       2x        -2.000000000000e0
 UP BND       2x         4.000000000000e0
 LO BND       e1         0.000000000000e0
 FR BND       New_York
 BV BND       d+      
ENDATA
