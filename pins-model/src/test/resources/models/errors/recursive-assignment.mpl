read "../cart.mpl":
a := a + 1:
b := a:
generateOCProblem("Faulty");
