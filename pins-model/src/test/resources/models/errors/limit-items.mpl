read "../cart.mpl":
a := seq(k, k = 1..10^12):
generateOCProblem("Faulty");
