# Push a unit mass as far as it can go in one second, from rest to rest.
# Controls.FControl.epsilon and Controls.FControl.tolerance say how sharp the switch is.
with(XOptima):

loadDynamicSystem(
  equations = [diff(x(t), t) = v(t), diff(v(t), t) = F(t)],
  states    = [x(t), v(t)],
  controls  = [F(t)]
):
addBoundaryConditions(initial = [x, v], final = [v]):
addControlBound(F, controlType = "U_COS_LOGARITHMIC", maxabs = Fmax,
                epsilon = 0.001, tolerance = 0.001):
setTarget(mayer = -x(zeta_f)):

generateOCProblem(
  "BangBang",
  parameters = [Fmax = 1, x_i = 0, v_i = 0, v_f = 0],
  mesh       = [length = 1, n = 100]
):
