read "../cart.mpl":
a := 1/(2 - 2);
generateOCProblem("Faulty");
