Minimize
 obj: + 166 C1 + 4 C2 + 5 C3 + 112 C4 + 8 C5 + 8 C6
Subject To
 R1: - 1000000 C1 + C2 + C3 <= 0
 R2: - 5 C1 + C2 + C3 >= 0
 R3: - 1000000 C4 + C5 <= 0
 R4: - 1000000 C4 + C6 <= 0
 R5: + C2 + C5 = 5
 R6: + C3 + C6 >= 0.009
 R7: + C1 + C4 <= 1
Bounds
 0 <= C1 <= 1
 0 <= C4 <= 1
Generals
 C1
 C4
End
