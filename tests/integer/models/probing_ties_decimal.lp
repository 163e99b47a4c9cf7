Maximize
 obj: + 0.5 C1 - 0.6 C2 - 0.2 C3 - 0.6 C4 + 0.3 C5 + 0.5 C6
Subject To
 R1: - 0.1 C4 - 0.8 C5 + 0.6 C6 <= 0.2
 R2: + 0.4 C1 + 0.1 C2 + 0.4 C4 + 0.8 C5 + 0.2 C6 = 1.9
 R3: - 2.1 C6 >= -7.1
Bounds
 -2 <= C1 <= 0
 0 <= C2 <= 1
 1 <= C3 <= 2
 1 <= C4 <= 2
 0 <= C5 <= 3
 1 <= C6 <= 3
Generals
 C1
 C2
 C3
 C4
 C5
 C6
End
