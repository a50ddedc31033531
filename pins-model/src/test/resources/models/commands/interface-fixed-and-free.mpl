read "../cart.mpl":
setInterfaceConditionFree(v):
setInterfaceConditionFixed(x, x(zeta_L) = zeta_L, x(zeta_R) - 1):
generateOCProblem("Joints");
