\ Which depots to open, and how much each sends to two towns. A depot that is shut sends nothing.
Minimize
 cost: 90 open_north + 70 open_south + 120 open_port
   + 2 north_ash + 5 north_elm + 6 south_ash + 3 south_elm + 3 port_ash + 3 port_elm
Subject To
 ash: north_ash + south_ash + port_ash = 30
 elm: north_elm + south_elm + port_elm = 25
 north: north_ash + north_elm - 40 open_north <= 0
 south: south_ash + south_elm - 35 open_south <= 0
 port: port_ash + port_elm - 80 open_port <= 0
Binaries
 open_north open_south open_port
End
