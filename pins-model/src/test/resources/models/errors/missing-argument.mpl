read "../cart.mpl":
f := (a, b) -> a + b:
f(1);
generateOCProblem("Faulty");
