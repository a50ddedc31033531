read "../cart.mpl":
f := n -> f(n + 1):
f(0);
generateOCProblem("Faulty");
