# The quickest slide between two points; theta is the path's angle from straight down.
# The duration T is unknown, so the mesh spans 0..1 and T multiplies each rate.
with(XOptima):

loadDynamicSystem(
  equations  = [diff(x(t), t) = T*v(t)*sin(theta(t)),
                diff(y(t), t) = -T*v(t)*cos(theta(t)),
                diff(v(t), t) = T*g*cos(theta(t))],
  states     = [x(t), y(t), v(t)],
  controls   = [theta(t)],
  parameters = [T]
):
addBoundaryConditions(initial = [x, y, v], final = [x, y]):
setTarget(mayer = T):

generateOCProblem(
  "Brachistochrone",
  parameters        = [g = 9.80665, x_i = 0, y_i = 10, v_i = 0, x_f = 10, y_f = 5],
  states_guess      = [x = x_i + (x_f - x_i)*zeta, y = y_i + (y_f - y_i)*zeta, v = 10*zeta],
  parameters_guess  = [T = 2],
  admissible_region = [T > 0],
  mesh              = [length = 1, n = 200]
):
