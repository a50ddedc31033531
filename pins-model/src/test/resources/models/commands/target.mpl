read "../cart.mpl":
setTarget(lagrange = w(t)*u(zeta)^2 + diff(x(t), t), mayer = x(zeta_f) - v(zeta_i)):
w := y -> 2*y:
generateOCProblem("Target");
