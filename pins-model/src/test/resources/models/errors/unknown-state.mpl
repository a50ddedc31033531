read "../cart.mpl":
last := [x, vv]:
addBoundaryConditions(initial = [x = 0], final = last):
generateOCProblem("Faulty", parameters = [x_f = 1]);
