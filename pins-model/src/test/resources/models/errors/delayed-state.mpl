read "../cart.mpl":
setTarget(lagrange = x(t - 1)):
generateOCProblem("Faulty");
