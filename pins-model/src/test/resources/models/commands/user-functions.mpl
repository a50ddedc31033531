read "../cart.mpl":
setTarget(lagrange = f(x(zeta), v(zeta)) + D[2](f)(1, 1) + g_DD(2) + diff(g(x(t)), t)):
addUserFunction(f(v, x) = k*v - g(x), derivatives = 2):
addUserFunction(g(y) = y^3):
addFunction(arctan2(y, x), 2):
y := 100:
generateOCProblem("Functions", parameters = [k = 10],
                  post_processing = [[arctan2(0, -1), "angle"]]);
