read "../cart.mpl":
k := nops(expand((a + b)^2)):
setTarget(lagrange = k):
generateOCProblem("Faulty");
