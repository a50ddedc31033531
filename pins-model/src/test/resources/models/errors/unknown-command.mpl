read "../cart.mpl":
addControlBond(u, maxabs = 1):
generateOCProblem("Faulty");
