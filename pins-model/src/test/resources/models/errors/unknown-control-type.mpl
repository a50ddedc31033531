read "../cart.mpl":
addControlBound(u, controlType = "U_QUADRATC"):
generateOCProblem("Faulty");
