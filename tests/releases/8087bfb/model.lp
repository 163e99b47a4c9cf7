\ the last variable is fixed at 1, and its cost is the constant of the objective
\ in names, {hex} is the character with that code
\Problem name: odd one
Maximize
 obj~1: + 3 _e1 - 2 coal_north + 1.5 x(1,2) - _inflow + 2 _2nd + my_name - 0.5 S{e3}o
   + 4 Constant - _A{7b}e3} + 12.5 Constant~1
Subject To
 _e2: + _e1 - 2 coal_north - _inflow + 3 _2nd + my_name + 2 Constant - _A{7b}e3} <= 30
 cap__a: + 2 _e1 + 1.5 x(1,2) - 3 _inflow - S{e3}o + 4 Constant >= 2
 \ the upper limit of the same row:
 cap__a_upper: + 2 _e1 + 1.5 x(1,2) - 3 _inflow - S{e3}o + 4 Constant <= 41.5
 obj: - coal_north + 2 x(1,2) - 0.5 _inflow + _2nd + 3 my_name - 2 S{e3}o + Constant
   - 4 _A{7b}e3} = 7.25
 _st: + 4 _e1 - coal_north + 2 my_name - 3 _A{7b}e3} >= -40
 _free: + _e1 + coal_north <= 1e+30
Bounds
 0 <= _e1 <= 2
 -3 <= x(1,2) <= 4
 _inflow free
 _2nd = 0
 -inf <= my_name <= -1
 -9 <= S{e3}o <= -2
 0 <= Constant <= 1
 _A{7b}e3} >= 1
 Constant~1 = 1
End
