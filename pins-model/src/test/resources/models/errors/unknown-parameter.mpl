read "../cart.mpl":
setTarget(lagrange = alhpa*u(t)):
generateOCProblem("Faulty", parameters = [alpha = 1]);
