read "../cart.mpl":
setTarget(lagrange = sinn(x(t))):
generateOCProblem("Faulty");
