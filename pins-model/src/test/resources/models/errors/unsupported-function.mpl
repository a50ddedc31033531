read "../cart.mpl":
k := fsolve(cos(y) = y):
setTarget(lagrange = 2*k):
generateOCProblem("Faulty");
