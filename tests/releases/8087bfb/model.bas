NAME          odd one
 UL e1        _dummy_
 UL x[1,2]    _dummy_
 XU inflow    cap:_a
 UL 2nd       _dummy_
 UL my_name   _dummy_
 UL São       _dummy_
 UL Constant  _dummy_
 XU =A{e3}    obj
ENDATA
