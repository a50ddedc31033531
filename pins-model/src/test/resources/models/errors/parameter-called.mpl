read "../cart.mpl":
setTarget(lagrange = k(x(t) + 1)):
generateOCProblem("Faulty", parameters = [k = 1]);
