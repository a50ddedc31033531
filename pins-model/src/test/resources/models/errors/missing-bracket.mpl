read "../cart.mpl":
a := [1,
      2;
generateOCProblem("Faulty");
