read "../cart.mpl":
error "bad mass %1", 3;
generateOCProblem("Faulty");
