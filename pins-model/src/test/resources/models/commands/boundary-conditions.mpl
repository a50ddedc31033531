read "../cart.mpl":
addBoundaryConditions(initial = [x], final = [x = 2*x_i, v(t) = zeta_f], cyclic = [v]):
addBoundaryConditions(generic = [[x(zeta_f)*v(zeta_i) = 4, "product"]]):
setStatusBoundaryConditions(final = [v = "disabled"], generic = ["product"]):
generateOCProblem("Ends", parameters = [x_i = 0.5]);
