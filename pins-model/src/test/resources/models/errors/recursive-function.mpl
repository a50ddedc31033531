read "../cart.mpl":
addUserFunction(f(y) = f(y - 1)):
setTarget(lagrange = f(1)):
generateOCProblem("Faulty");
