read "../cart.mpl":
(* never closed
generateOCProblem("Faulty");
