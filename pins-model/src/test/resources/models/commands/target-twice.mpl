read "../cart.mpl":
setTarget(lagrange = 1):
setTarget(mayer = 2):
generateOCProblem("Twice");
