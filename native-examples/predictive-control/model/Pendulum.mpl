# An inverted pendulum is brought upright by a limited torque. controller.c solves this again and
# again, from the state that it measures.
with(XOptima):

loadDynamicSystem(
  equations = [diff(angle(t), t) = speed(t), diff(speed(t), t) = g*sin(angle(t)) + torque(t)],
  states    = [angle(t), speed(t)],
  controls  = [torque(t)]
);
addBoundaryConditions(initial = [angle, speed]);
addControlBound(torque, maxabs = maxTorque, controlType = "U_LOGARITHMIC");
setTarget(
  lagrange = 10*angle(zeta)^2 + speed(zeta)^2 + torque(zeta)^2/10,
  mayer    = 10*angle(zeta_f)^2 + speed(zeta_f)^2
);

generateOCProblem(
  "Pendulum",
  parameters = [g = 9.81, maxTorque = 6, angle_i = 0.5, speed_i = 0],
  mesh       = [length = 2, n = 40]
);
