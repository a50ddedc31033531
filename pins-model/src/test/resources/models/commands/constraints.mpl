read "../cart.mpl":
addUnilateralConstraint(x(zeta) <= 10, low):
addUnilateralConstraint(v(zeta) > u(zeta), "fast", barrier = true, scale = 2, epsilon = 0.1):
addBilateralConstraint(x(zeta)*v(zeta), band, max = 8, subtype = "PENALTY_SMOOTH", active = false):
setTarget(mayer = band(x(zeta_f))):
generateOCProblem("Constraints");
