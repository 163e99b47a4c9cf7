\ The week's orders need more oak and more hours than there are.
Maximize
 profit: 30 chairs + 50 tables
Subject To
 chair_orders: chairs >= 40
 table_orders: tables >= 25
 oak: 2 chairs + 3 tables <= 150
 hours: 0.5 chairs + 0.8 tables <= 38
End
