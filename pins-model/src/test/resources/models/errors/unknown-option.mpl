read "../cart.mpl":
generateOCProblem("Faulty", states_gues = []);
