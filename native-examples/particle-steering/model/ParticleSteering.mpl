# Steer a constant thrust to reach a height and a level speed in the least time T
# (from the COPS set).
with(XOptima):

loadDynamicSystem(
  equations  = [diff(x(t), t)  = T*vx(t),
                diff(y(t), t)  = T*vy(t),
                diff(vx(t), t) = T*a*cos(u(t)),
                diff(vy(t), t) = T*a*sin(u(t))],
  states     = [x(t), y(t), vx(t), vy(t)],
  controls   = [u(t)],
  parameters = [T]
):
addBoundaryConditions(initial = [x = 0, y = 0, vx = 0, vy = 0], final = [y, vx, vy]):
addControlBound(u, controlType = "U_COS_LOGARITHMIC", maxabs = Pi/2,
                epsilon = 1e-8, tolerance = 1e-6):
setTarget(mayer = T):

generateOCProblem(
  "ParticleSteering",
  parameters        = [a = 100, y_f = 5, vx_f = 45, vy_f = 0],
  states_guess      = [y = y_f*zeta, vx = vx_f*zeta],
  parameters_guess  = [T = 1],
  admissible_region = [T > 0],
  mesh              = [length = 1, n = 200]
):
