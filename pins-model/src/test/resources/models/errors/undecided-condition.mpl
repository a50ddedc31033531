read "../cart.mpl":
if a < 1 then b := 2 end if:
generateOCProblem("Faulty");
