read "../cart.mpl":
addUserFunction(k(y) = y^3, derivatives = 0):
addUserFunction(k_D(y) = 3*y^2, derivatives = 0):
setTarget(lagrange = k_D(1) + bend(2) + cube(3)):
generateOCProblem("Aliases", aliases = [D(k) = k_D, (D@@2)(k) = bend, cube = k]);
