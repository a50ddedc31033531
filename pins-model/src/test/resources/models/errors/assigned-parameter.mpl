read "../cart.mpl":
g := 9.81:
generateOCProblem("Faulty", parameters = [g = 10]);
