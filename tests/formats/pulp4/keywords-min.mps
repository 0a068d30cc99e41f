*SENSE:Minimize
NAME          plan
ROWS
 N  OBJ
 L  end
 G  max
 G  inf
 L  _C1
COLUMNS
    inf       end        1.000000000000e0
    inf       max       -1.000000000000e0
    inf       inf        1.000000000000e0
    inf       _C1        1.000000000000e0
    inf       OBJ       -3.000000000000e0
    MARK      'MARKER'                 'INTORG'
    end       end        5.000000000000e-1
    end       OBJ       -2.000000000000e0
    MARK      'MARKER'                 'INTEND'
    max       max        1.000000000000e0
    max       OBJ        1.000000000000e0
    MARK      'MARKER'                 'INTORG'
    bin       inf        1.000000000000e0
    bin       _C1        1.000000000000e0
    bin       OBJ       -1.000000000000e0
    MARK      'MARKER'                 'INTEND'
RHS
    RHS       end        6.000000000000e0
    RHS       max       -1.000000000000e0
    RHS       inf        1.000000000000e0
    RHS       _C1        4.000000000000e0
BOUNDS
 LO BND       inf       -2.000000000000e0
 UP BND       inf        4.000000000000e0
 LO BND       end        0.000000000000e0
 FR BND       max     
 BV BND       bin     
ENDATA
