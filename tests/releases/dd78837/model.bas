NAME          odd one
 UL e1
 UL x[1,2]
 XU inflow    cap:_a
 UL 2nd
 UL my_name
 UL São
 UL Constant
 XU =A{e3}    obj
ENDATA
