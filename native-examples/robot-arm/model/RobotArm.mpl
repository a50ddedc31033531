# Swing a telescopic arm of length L from rest to rest in the least time T (from the COPS set).
# rho is the part that sticks out; theta and phi are the horizontal and vertical angles.
with(XOptima):

inertia := ((L - rho(t))^3 + rho(t)^3)/3:

loadDynamicSystem(
  equations  = [diff(rho(t), t)    = T*vrho(t),
                diff(theta(t), t)  = T*vtheta(t),
                diff(phi(t), t)    = T*vphi(t),
                diff(vrho(t), t)   = T*u1(t)/L,
                diff(vtheta(t), t) = T*u2(t)/(inertia*sin(phi(t))^2),
                diff(vphi(t), t)   = T*u3(t)/inertia],
  states     = [rho(t), theta(t), phi(t), vrho(t), vtheta(t), vphi(t)],
  controls   = [u1(t), u2(t), u3(t)],
  parameters = [T]
):
addBoundaryConditions(initial = [rho, theta, phi, vrho = 0, vtheta = 0, vphi = 0],
                      final   = [rho, theta, phi, vrho = 0, vtheta = 0, vphi = 0]):
addControlBound(u1, controlType = "U_COS_LOGARITHMIC", maxabs = 1,
                epsilon = 1e-8, tolerance = 1e-6):
addControlBound(u2, controlType = "U_COS_LOGARITHMIC", maxabs = 1,
                epsilon = 1e-8, tolerance = 1e-6):
addControlBound(u3, controlType = "U_COS_LOGARITHMIC", maxabs = 1,
                epsilon = 1e-8, tolerance = 1e-6):
setTarget(mayer = T):

generateOCProblem(
  "RobotArm",
  parameters        = [L = 5, rho_i = 4.5, theta_i = 0, phi_i = Pi/4,
                       rho_f = 4.5, theta_f = 2*Pi/3, phi_f = Pi/4],
  states_guess      = [rho = rho_i, theta = theta_i + (theta_f - theta_i)*zeta, phi = phi_i],
  parameters_guess  = [T = 10],
  admissible_region = [T > 0],
  mesh              = [length = 1, n = 400]
):
