read "../cart.mpl":
a := y: do a := [a] end do:
generateOCProblem("Faulty");
