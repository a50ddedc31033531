read "../cart.mpl":
setInterfaceConditionAlgebraic([v(zeta_R) = x(zeta_R) - v(zeta_L)/2]):
generateOCProblem("Bounce");
