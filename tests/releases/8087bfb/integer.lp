\ the last variable is fixed at 1, and its cost is the constant of the objective
\ in names, {hex} is the character with that code
Maximize
 obj~1: + 3 _1)_vans - 2 (spare + 1.5 x - x, + 2 X + |x| - 0.5 {6905}{5b50} + 4 _gen
   - abs(x) + 12.5 Constant
Subject To
 _e2: + _1)_vans - 2 (spare - x, + 3 X + |x| + 2 _gen - abs(x) <= 30
 cap__a: + 2 _1)_vans + 1.5 x - 3 x, - {6905}{5b50} + 4 _gen >= 2
 \ the upper limit of the same row:
 cap__a_upper: + 2 _1)_vans + 1.5 x - 3 x, - {6905}{5b50} + 4 _gen <= 41.5
 obj: - (spare + 2 x - 0.5 x, + X + 3 |x| - 2 {6905}{5b50} + _gen - 4 abs(x) = 7.25
 _st: + 4 _1)_vans - (spare + 2 |x| - 3 abs(x) >= -40
 _free: + _1)_vans + (spare <= 1e+30
Bounds
 0 <= _1)_vans <= 2
 -3 <= x <= 4
 x, free
 X = 0
 -inf <= |x| <= -1
 -9 <= {6905}{5b50} <= -2
 0 <= _gen <= 1
 abs(x) >= 1
 Constant = 1
Generals
 _1)_vans
 x
 x,
 |x|
 {6905}{5b50}
 _gen
End
