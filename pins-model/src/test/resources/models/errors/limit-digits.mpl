read "../cart.mpl":
a := 10^(10^9):
generateOCProblem("Faulty");
