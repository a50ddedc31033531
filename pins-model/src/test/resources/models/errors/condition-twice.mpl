read "../cart.mpl":
addBoundaryConditions(initial = [x = 0, x = 1]):
generateOCProblem("Faulty");
