\ Split 40 customers between two teams, so that each gets as near as can be to half of each of five products.
\ Such models are very hard for branch and cut: Cornuejols and Dawande (1999).
Minimize
 miss: over1 + under1 + over2 + under2 + over3 + under3 + over4 + under4 + over5 + under5
Subject To
 product1: under1 - over1
   + 80 c1 + 33 c2 + 95 c3 + 46 c4 + 89 c5 + 95 c6 + 84 c7 + 68 c8 + 4 c9 + 60 c10
   + 32 c11 + 84 c12 + 7 c13 + 21 c14 + 15 c15 + 48 c16 + 61 c17 + 32 c18 + 49 c19 + 70 c20
   + 14 c21 + 74 c22 + 32 c23 + 2 c24 + 94 c25 + 28 c26 + 53 c27 + 36 c28 + 24 c29 + 99 c30
   + 50 c31 + 21 c32 + 98 c33 + 10 c34 + 18 c35 + 80 c36 + 80 c37 + 57 c38 + 17 c39 + 17 c40
   = 988
 product2: under2 - over2
   + 1 c1 + 1 c2 + 27 c3 + 28 c4 + 22 c5 + 22 c6 + 38 c7 + 41 c8 + 26 c9 + 70 c10
   + 87 c11 + 81 c12 + 27 c13 + 24 c14 + 89 c15 + 26 c16 + 50 c17 + 39 c18 + 3 c19 + 47 c20
   + 54 c21 + 22 c22 + 19 c23 + 34 c24 + 9 c25 + 43 c26 + 39 c27 + 78 c28 + 76 c29 + 1 c30
   + 77 c31 + 87 c32 + 91 c33 + 44 c34 + 9 c35 + 40 c36 + 46 c37 + 40 c38 + 62 c39 + 90 c40
   = 855
 product3: under3 - over3
   + 41 c1 + 24 c2 + 62 c3 + 61 c4 + 91 c5 + 23 c6 + 8 c7 + 33 c8 + 3 c9 + 96 c10
   + 46 c11 + 52 c12 + 3 c13 + 71 c14 + 54 c15 + 47 c16 + 49 c17 + 75 c18 + 2 c19 + 58 c20
   + 6 c21 + 91 c22 + 24 c23 + 80 c24 + 26 c25 + 16 c26 + 97 c27 + 32 c28 + 60 c29 + 45 c30
   + 66 c31 + 46 c32 + 68 c33 + 33 c34 + 60 c35 + 14 c36 + 76 c37 + 96 c38 + 48 c39 + 38 c40
   = 960
 product4: under4 - over4
   + 5 c1 + 56 c2 + 12 c3 + 27 c4 + 44 c5 + 66 c6 + 79 c7 + 47 c8 + 19 c9 + 44 c10
   + 36 c11 + 90 c12 + 70 c13 + 12 c14 + 40 c15 + 88 c16 + 41 c17 + 40 c18 + 23 c19 + 11 c20
   + 81 c21 + 20 c22 + 93 c23 + 89 c24 + 40 c25 + 62 c26 + 21 c27 + 93 c28 + 7 c29 + 11 c30
   + 77 c31 + 69 c32 + 52 c33 + 5 c34 + 31 c35 + 95 c36 + 77 c37 + 45 c38 + 33 c39 + 59 c40
   = 955
 product5: under5 - over5
   + 84 c1 + 54 c2 + 19 c3 + 8 c4 + 82 c5 + 5 c6 + 64 c7 + 43 c8 + 27 c9 + 17 c10
   + 94 c11 + 73 c12 + 17 c13 + 81 c14 + 53 c15 + 14 c16 + 22 c17 + 56 c18 + 48 c19 + 20 c20
   + 8 c21 + 54 c22 + 38 c23 + 19 c24 + 59 c25 + 80 c26 + 22 c27 + 67 c28 + 59 c29 + 63 c30
   + 89 c31 + 94 c32 + 41 c33 + 62 c34 + 36 c35 + 38 c36 + 61 c37 + 52 c38 + 19 c39 + 15 c40
   = 928
Binaries
 c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15 c16 c17 c18 c19 c20
 c21 c22 c23 c24 c25 c26 c27 c28 c29 c30 c31 c32 c33 c34 c35 c36 c37 c38 c39 c40
End
