read "../cart.mpl":
addControlBound(u, maxabs = 1):
addBilateralConstraint(x(zeta), band):
generateOCProblem("Phases", parameters = [w = 1], continuation = [
  [w = 8*s],
  [e = 4*s, [u, "epsilon"] = 3*e, ["uControl", "tolerance"] = [1, 5], [band, "max"] = w]]);
