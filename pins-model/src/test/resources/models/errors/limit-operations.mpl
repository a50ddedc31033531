read "../cart.mpl":
addUserFunction(f0(y) = sin(y)):
for k to 40 do addUserFunction(f||k(y) = f||(k - 1)(f||(k - 1)(y))) end do:
setTarget(lagrange = f40(x(t))):
generateOCProblem("Faulty");
