read "../cart.mpl":
setTarget(mayer = x(zeta)):
generateOCProblem("Faulty");
