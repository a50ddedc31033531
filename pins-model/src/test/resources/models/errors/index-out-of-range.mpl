read "../cart.mpl":
a := [1, 2][3];
generateOCProblem("Faulty");
