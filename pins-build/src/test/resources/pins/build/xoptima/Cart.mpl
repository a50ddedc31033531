# The problem of cart/, without its jump and its outputs.
with(XOptima):
drag := c*(v(t)^2 + arctan(v(t), 2 + v(t)));
loadDynamicSystem(
  equations  = [diff(x(t), t) = T*v(t), (1 + k*x(t)^2)*diff(v(t), t) = T*(F(t) - drag)],
  states     = [x(t), v(t)],
  controls   = [F(t)],
  parameters = [T]
);
addBoundaryConditions(initial = [x = 0, v = 0], final = [x = d, v = 0]);
addControlBound(F, min = -FMax, max = FMax - b*v(zeta), scale = T);
addUnilateralConstraint(v(zeta)^2 <= vMax^2, speedLimit, scale = T);
setTarget(lagrange = T*F(zeta)^2/2, mayer = r*T + q*x(zeta_f)^2);
generateOCProblem(
  "Cart",
  parameters        = [FMax = 1, b = 0, c = 0, d = 1, k = 0, q = 0, r = 1, vMax = 1],
  parameters_guess  = [T = 2],
  states_guess      = [x = d*zeta],
  admissible_region = [T > 0],
  mesh              = [length = 1, n = 10]
);
