read "../cart.mpl":
generateOCProblem("Scales", states_scaling = [2, 3], equations_scaling = [4, 5]);
