read "../cart.mpl":
mapUserFunctionToObject([], "road", "Road"):
generateOCProblem("Faulty");
