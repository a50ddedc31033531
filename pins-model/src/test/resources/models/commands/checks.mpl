read "../cart.mpl":
addCheck([x(zeta) > 0], "node"):
generateOCProblem("Checks", admissible_region = [v(zeta) <= 10, [u(zeta) > 1, "cell"]]);
