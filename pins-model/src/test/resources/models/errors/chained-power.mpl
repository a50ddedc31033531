read "../cart.mpl":
a := 2^3^4;
generateOCProblem("Faulty");
