# Drive a train over hilly ground from one stop to the next with the least energy.
# ua is traction and ub is braking. One continuation phase sharpens both bounds.
with(XOptima):

addUserFunction(h(x) = 2/Pi*(arctan((x - 2)/0.05) + arctan((x - 4)/0.05))):
drag := alpha + beta*v(t) + gm*v(t)^2:

loadDynamicSystem(
  equations = [diff(x(t), t) = v(t),
               diff(v(t), t) = h(x(t)) - drag + ua(t) - ub(t)],
  states    = [x(t), v(t)],
  controls  = [ua(t), ub(t)]
):
addBoundaryConditions(initial = [x, v], final = [x, v]):
addControlBound(ua, controlType = "U_COS_LOGARITHMIC", min = 0, max = uaMax,
                epsilon = epsi_max, tolerance = tol_max):
addControlBound(ub, controlType = "U_COS_LOGARITHMIC", min = 0, max = ubMax,
                epsilon = epsi_max, tolerance = tol_max):
setTarget(lagrange = ua(t)*v(t)):

generateOCProblem(
  "Train",
  parameters   = [alpha = 0.3, beta = 0.14, gm = 0.16, uaMax = 10, ubMax = 2,
                  x_i = 0, v_i = 0, x_f = 6, v_f = 0,
                  epsi_max = 0.01, epsi_min = 0.0001, tol_max = 0.01, tol_min = 0.001],
  states_guess = [x = x_i + (x_f - x_i)*zeta/4.8, v = 1],
  continuation = [[[ua, "epsilon"]   = [epsi_max, epsi_min],
                   [ua, "tolerance"] = [tol_max, tol_min],
                   [ub, "epsilon"]   = [epsi_max, epsi_min],
                   [ub, "tolerance"] = [tol_max, tol_min]]],
  mesh         = [[length = 0.25, n = 25], [length = 0.75, n = 3000], [length = 3.8, n = 100]]
):
