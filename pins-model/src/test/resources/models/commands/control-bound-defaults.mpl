read "../cart.mpl":
addControlBound(u, maxabs = 3):
generateOCProblem("Bound");
