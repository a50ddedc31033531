read "../cart.mpl":
a := 1: do a := a, a end do:
generateOCProblem("Faulty");
