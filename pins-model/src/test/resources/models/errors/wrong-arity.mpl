read "../cart.mpl":
addUserFunction(f(y) = y):
setTarget(lagrange = f(1, 2)):
generateOCProblem("Faulty");
