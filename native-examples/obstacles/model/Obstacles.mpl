# Cross a field with two round obstacles in a given time, with the least effort. Each way past
# them is a local optimum, and the straight guess falls into the one that weaves between them.
with(XOptima):

loadDynamicSystem(
  equations = [diff(x(t), t) = vx(t), diff(y(t), t) = vy(t)],
  states    = [x(t), y(t)],
  controls  = [vx(t), vy(t)]
):
addBoundaryConditions(initial = [x, y], final = [x, y]):
addControlBound(vx, maxabs = 2, controlType = "U_LOGARITHMIC", epsilon = 1e-8, tolerance = 1e-6):
addControlBound(vy, maxabs = 2, controlType = "U_LOGARITHMIC", epsilon = 1e-8, tolerance = 1e-6):
addUnilateralConstraint((x(t) + 0.8)^2 + (y(t) + 0.1)^2 >= 0.6^2, first,
                        epsilon = 1e-8, tolerance = 1e-6):
addUnilateralConstraint((x(t) - 0.8)^2 + (y(t) - 0.2)^2 >= 0.8^2, second,
                        epsilon = 1e-8, tolerance = 1e-6):
setTarget(lagrange = (vx(t)^2 + vy(t)^2)/2):

generateOCProblem(
  "Obstacles",
  parameters   = [x_i = -2, y_i = 0, x_f = 2, y_f = 0],
  states_guess = [x = x_i + (x_f - x_i)*zeta/4, y = y_i + (y_f - y_i)*zeta/4],
  mesh         = [length = 4, n = 400]
):
