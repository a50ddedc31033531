read "../cart.mpl":
addUserFunction(f0(y) = y):
for k to 100 do addUserFunction(f||k(y) = (f||(k - 1)(y) + abs(f||(k - 1)(y)))/2) end do:
setTarget(lagrange = f100(v(zeta))):
generateOCProblem("Nested");
