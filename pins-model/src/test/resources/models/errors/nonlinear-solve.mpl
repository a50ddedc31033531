read "../cart.mpl":
k := solve(y^2 = 2, y):
setTarget(lagrange = k):
generateOCProblem("Faulty");
