"""The example of GALAHAD's LPA manual, through the manual's calls:  python examples/galahad_calls.py"""

from math import inf

import lpa

handle = lpa.Lpa(on_log=print)
handle.control.print_level = 1
handle.import_(n=3, m=2, A_type="coordinate", A_ne=4, A_row=[0, 0, 1, 1], A_col=[0, 1, 1, 2])
result = handle.solve_lp(
    g=[0, 2, 0], f=1, A_val=[2, 1, 1, 1], c_l=[1, 2], c_u=[2, 2], x_l=[-1, -inf, -inf], x_u=[1, inf, 2]
)
print(f"status {result.status} ({result.outcome}), objective {result.obj}, {handle.information().iter} iterations")
print(f"x = {result.x}, y = {result.y}, z = {result.z}")
handle.terminate()
