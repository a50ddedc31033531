read "../cart.mpl":
addSplineFunction(slope(s), file = "track.csv", spline_type = "akima", columns = ["s", "grade"]):
addSplineFunction(torque(a, b), xdata = [0, 1], ydata = <0, 2, 4>, zdata = <1, 2, 3; 4, 5, top>):
setTarget(lagrange = slope(x(zeta)) + torque(v(zeta), u(zeta))):
generateOCProblem("Tables", parameters = [top = 6]);
