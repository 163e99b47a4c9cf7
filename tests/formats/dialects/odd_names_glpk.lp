\* Problem: t *\

Minimize
 obj: - x - x/2 + 0 X - a) - gen - chairs + 0 chair + 0 x,

Subject To
 c: + x + 2 x/2 <= 4
 d: + x/2 + a) + 2 gen + 2 chairs <= 5

Bounds
 0 <= X <= 3
 0 <= gen <= 3
 0 <= chair <= 3
 0 <= x, <= 1

Generals
 gen
 chairs
 chair
 x,

End
