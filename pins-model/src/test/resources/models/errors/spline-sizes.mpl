read "../cart.mpl":
addSplineFunction(f(y), xdata = [1, 2, 3], ydata = [1, 2]):
generateOCProblem("Faulty");
