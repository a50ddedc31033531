read "../cart.mpl":
addControlBound(uu, maxabs = 1):
generateOCProblem("Faulty");
