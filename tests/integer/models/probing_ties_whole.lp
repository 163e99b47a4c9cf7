Minimize
 obj: - 3 C1 + 6 C2 - 5 C3 + 9 C4 + 2 C5 + 9 C6
Subject To
 R1: - 2 C1 + C2 + C4 - C5 + 2 C6 = -1
 R2: + 2 C1 - C2 + C4 + C5 <= 1
 R3: - 2 C1 - C3 + 2 C4 + 2 C6 >= -4
 \ the upper limit of the same row:
 R3_upper: - 2 C1 - C3 + 2 C4 + 2 C6 <= -3
 R4: + 9 C2 + C4 - 6 C5 + 6 C6 >= 7
Bounds
 1 <= C1 <= 2
 0 <= C2 <= 1
 1 <= C3 <= 3
 -1 <= C4 <= 1
 -2 <= C5 <= 0
 -1 <= C6 <= 0
Generals
 C1
 C2
 C3
 C4
 C5
 C6
End
