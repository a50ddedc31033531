read "../cart.mpl":
a := “text”;
generateOCProblem("Faulty");
