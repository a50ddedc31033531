read "../cart.mpl":
read "absent.mpl":
generateOCProblem("Faulty");
