read "../cart.mpl":
addControlBound(u, min = 2, max = 1):
generateOCProblem("Faulty");
