read "../cart.mpl":
generateOCProblem("Faulty", mesh = [length = 1, n = 0]);
