\Problem name: odd one
Maximize
 obj~1: + 3 e1 - 2 coal_north + 1.5 x(1,2) - _inflow + 2 _2nd + my_name - 0.5 São
   + 4 Constant - _A{e3} + 12.5
Subject To
 e2: + e1 - 2 coal_north - _inflow + 3 _2nd + my_name + 2 Constant - _A{e3} <= 30
 cap__a: + 2 e1 + 1.5 x(1,2) - 3 _inflow - São + 4 Constant >= 2
 \ the upper limit of the same row:
 cap__a_upper: + 2 e1 + 1.5 x(1,2) - 3 _inflow - São + 4 Constant <= 41.5
 obj: - coal_north + 2 x(1,2) - 0.5 _inflow + _2nd + 3 my_name - 2 São + Constant
   - 4 _A{e3} = 7.25
 _st: + 4 e1 - coal_north + 2 my_name - 3 _A{e3} >= -40
 _free: + e1 + coal_north <= 1e+30
Bounds
 0 <= e1 <= 2
 -3 <= x(1,2) <= 4
 _inflow free
 _2nd = 0
 -inf <= my_name <= -1
 -9 <= São <= -2
 0 <= Constant <= 1
 _A{e3} >= 1
End
