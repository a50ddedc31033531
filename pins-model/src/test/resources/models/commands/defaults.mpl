read "../cart.mpl":
generateOCProblem("Plain");
