read "../cart.mpl":
!ls
generateOCProblem("Faulty");
