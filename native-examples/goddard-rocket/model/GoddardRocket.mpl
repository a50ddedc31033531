# Lift a rocket as high as its fuel allows (from the COPS set). The flight time T is free.
# Between full thrust and coasting lies a singular arc, where thrust balances drag and weight.
with(XOptima):

drag := Dc*v(t)^2*exp(-hc*(h(t) - 1)):

loadDynamicSystem(
  equations  = [diff(h(t), t) = T*v(t),
                diff(v(t), t) = T*((F(t) - drag)/m(t) - 1/h(t)^2),
                diff(m(t), t) = -T*F(t)/c],
  states     = [h(t), v(t), m(t)],
  controls   = [F(t)],
  parameters = [T]
):
addBoundaryConditions(initial = [h, v, m], final = [m]):
addControlBound(F, controlType = "U_COS_LOGARITHMIC", min = 0, max = Fmax,
                epsilon = 1e-8, tolerance = 1e-6):
addUnilateralConstraint(v(t) >= 0, climbing, epsilon = 1e-8, tolerance = 1e-6):
setTarget(mayer = -h(zeta_f)):

generateOCProblem(
  "GoddardRocket",
  parameters        = [Dc = 310, hc = 500, c = 0.5, Fmax = 3.5,
                       h_i = 1, v_i = 0, m_i = 1, m_f = 0.6],
  states_guess      = [h = h_i, m = m_i + (m_f - m_i)*zeta],
  parameters_guess  = [T = 0.2],
  admissible_region = [T > 0],
  mesh              = [length = 1, n = 400]
):
