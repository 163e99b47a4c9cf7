\ SCIP STATISTICS
\   Problem name     : t
\   Variables        : 8 (1 binary, 3 integer, 0 implicit integer, 4 continuous)
\   Constraints      : 2
Minimize
 Obj: -1 gen -1 chairs -1 x -1 x/2 -1 a)
Subject to
 c: +1 x +2 x/2 <= +4
 d: +1 x/2 +1 a) +2 gen +2 chairs <= +5
Bounds
 0 <= x, <= 1
 0 <= chair <= 3
 0 <= gen <= 3
 0 <= X <= 3
Binaries
 x,
Generals
 chair gen chairs
End
