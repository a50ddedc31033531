read "../cart.mpl":
addUserFunction(h(y)):
addUserFunction(q(a, b), derivatives = 1):
addUserFunction(twice(y) = 2*y):
setTarget(lagrange = h(x(zeta)) + q_D_2(1, v(zeta))):
generateOCProblem("Code");
