read "../cart.mpl":
a := [b = 1 c = 2];
generateOCProblem("Faulty");
