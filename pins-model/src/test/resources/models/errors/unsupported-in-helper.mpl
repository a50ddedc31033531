read "../cart.mpl":
limitIt := b -> addControlBound(u, maxabs = b):
limitIt(fsolve(y = 1)):
generateOCProblem("Faulty");
