read "../cart.mpl":
addBoundaryConditions(final = [x]):
generateOCProblem("Faulty");
