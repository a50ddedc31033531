read "../cart.mpl":
while true do end do:
generateOCProblem("Faulty");
