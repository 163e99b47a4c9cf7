* the last variable is fixed at 1, and its cost is the constant of the objective
NAME          odd one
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
    e1        OBJ                  3
    e1        e2                   1
    e1        cap:_a               2
    e1        st                   4
    e1        free                 1
    coal-north  OBJ                 -2
    coal-north  e2                  -2
    coal-north  obj                 -1
    coal-north  st                  -1
    coal-north  free                 1
    x[1,2]    OBJ                1.5
    x[1,2]    cap:_a             1.5
    x[1,2]    obj                  2
    inflow    OBJ                 -1
    inflow    e2                  -1
    inflow    cap:_a              -3
    inflow    obj               -0.5
    2nd       OBJ                  2
    2nd       e2                   3
    2nd       obj                  1
    my_name   OBJ                  1
    my_name   e2                   1
    my_name   obj                  3
    my_name   st                   2
    São       OBJ               -0.5
    São       cap:_a              -1
    São       obj                 -2
    Constant  OBJ                  4
    Constant  e2                   2
    Constant  cap:_a               4
    Constant  obj                  1
    =A{e3}    OBJ                 -1
    =A{e3}    e2                  -1
    =A{e3}    obj                 -4
    =A{e3}    st                  -3
    Constant~1  OBJ               12.5
RHS
    RHS       e2                  30
    RHS       cap:_a               2
    RHS       obj               7.25
    RHS       st                 -40
    RHS       free             1e+30
RANGES
    RNG       cap:_a            39.5
BOUNDS
 UP BND       e1                   2
 LO BND       x[1,2]              -3
 UP BND       x[1,2]               4
 FR BND       inflow
 FX BND       2nd                  0
 MI BND       my_name
 UP BND       my_name             -1
 LO BND       São                 -9
 UP BND       São                 -2
 UP BND       Constant             1
 LO BND       =A{e3}               1
 FX BND       Constant~1             1
ENDATA
