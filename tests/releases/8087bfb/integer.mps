* the last variable is fixed at 1, and its cost is the constant of the objective
NAME
OBJSENSE
    MAX
ROWS
 N  OBJ
 L  e2
 G  cap:_a
 E  obj
 G  st
 L  free
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    1)_vans   OBJ                  3
    1)_vans   e2                   1
    1)_vans   cap:_a               2
    1)_vans   st                   4
    1)_vans   free                 1
    MARKER    'MARKER'                 'INTEND'
    (spare    OBJ                 -2
    (spare    e2                  -2
    (spare    obj                 -1
    (spare    st                  -1
    (spare    free                 1
    MARKER    'MARKER'                 'INTORG'
    x         OBJ                1.5
    x         cap:_a             1.5
    x         obj                  2
    x,        OBJ                 -1
    x,        e2                  -1
    x,        cap:_a              -3
    x,        obj               -0.5
    MARKER    'MARKER'                 'INTEND'
    X         OBJ                  2
    X         e2                   3
    X         obj                  1
    MARKER    'MARKER'                 'INTORG'
    |x|       OBJ                  1
    |x|       e2                   1
    |x|       obj                  3
    |x|       st                   2
    椅子        OBJ               -0.5
    椅子        cap:_a              -1
    椅子        obj                 -2
    gen       OBJ                  4
    gen       e2                   2
    gen       cap:_a               4
    gen       obj                  1
    MARKER    'MARKER'                 'INTEND'
    abs(x)    OBJ                 -1
    abs(x)    e2                  -1
    abs(x)    obj                 -4
    abs(x)    st                  -3
    Constant  OBJ               12.5
RHS
    RHS       e2                  30
    RHS       cap:_a               2
    RHS       obj               7.25
    RHS       st                 -40
    RHS       free             1e+30
RANGES
    RNG       cap:_a            39.5
BOUNDS
 UP BND       1)_vans              2
 LO BND       x                   -3
 UP BND       x                    4
 FR BND       x,
 FX BND       X                    0
 MI BND       |x|
 UP BND       |x|                 -1
 LO BND       椅子                  -9
 UP BND       椅子                  -2
 UP BND       gen                  1
 LO BND       abs(x)               1
 FX BND       Constant             1
ENDATA
