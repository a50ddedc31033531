read "../cart.mpl":
addUserFunction(k(y) = a*y^3):
addUserFunction(k_D(y) = a*y^2):
generateOCProblem("Slope", parameters = [a = 2]);
