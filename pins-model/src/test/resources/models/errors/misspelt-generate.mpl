read "../cart.mpl":
generateOCPproblem("Faulty");
