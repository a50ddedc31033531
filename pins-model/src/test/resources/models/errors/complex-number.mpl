read "../cart.mpl":
setTarget(lagrange = sqrt(-1)):
generateOCProblem("Faulty");
