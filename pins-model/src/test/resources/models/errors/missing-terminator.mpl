read "../cart.mpl":
a := 1
b := 2;
generateOCProblem("Faulty");
