read "../cart.mpl":
setTarget(mayer = u(zeta_f)):
generateOCProblem("Faulty");
