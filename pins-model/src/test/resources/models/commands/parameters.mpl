read "../cart.mpl":
addModelExtraParameters([wind]):
parameters := [a = 2*b, b = c + 1, c = 1, spare = nowhere]:
setTarget(lagrange = a):
generateOCProblem("Parameters", parameters = parameters);
