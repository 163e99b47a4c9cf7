HiGHS_basis_file v2
Valid
# Columns 10
e1 2
coal-north 0
x[1,2] 2
inflow 1
2nd 2
my_name 2
São 2
Constant 2
=A{e3} 1
Constant~1 0
# Rows 5
e2 1
cap:_a 2
obj 2
st 1
free 1
