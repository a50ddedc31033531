read "../cart.mpl":
generateOCProblem("Faulty", parameters = [a = b, b = 2*a]);
