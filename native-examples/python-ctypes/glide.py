"""Solves handwritten-c's problem: python3 glide.py ../handwritten-c/lib/libGlide.so"""

import sys
from ctypes import CDLL, byref, c_double, c_void_p

lib = CDLL(sys.argv[1])
lib.pins_ocp_problem.restype = lib.pins_ocp_create.restype = c_void_p
ocp, cost = c_void_p(lib.pins_ocp_create(c_void_p(lib.pins_ocp_problem()))), c_double()
data = {"Parameters.distance": 2, "Mesh.segments.0.length": 1, "Mesh.segments.0.n": 100}
for key, value in data.items():
    lib.pins_ocp_set_number(ocp, key.encode(), c_double(value))
status = lib.pins_ocp_solve(ocp) or lib.pins_ocp_result(ocp, b"lagrange", byref(cost))
print(cost.value if status == 0 else f"failed with status {status}")
