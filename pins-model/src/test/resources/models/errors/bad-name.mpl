read "../cart.mpl":
generateOCProblem("../up");
