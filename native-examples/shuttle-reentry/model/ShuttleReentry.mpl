# Bring the space shuttle down at the greatest latitude theta (from Betts). The time T is free.
# Units are feet, slugs, seconds and radians, so the states differ by seven orders of magnitude.
# gam is the flight path angle, psi the heading, alpha the angle of attack and beta the bank.
with(XOptima):

deg  := Pi/180:
r    := radius + h(t):
g    := mu/r^2:
a    := alpha(t)/deg:
Q    := rho0*exp(-h(t)/23800)*v(t)^2*S/2:
lift := Q*(-0.20704 + 0.029244*a):
drag := Q*(0.07854 - 6.1592e-3*a + 6.21408e-4*a^2):

loadDynamicSystem(
  equations  = [diff(h(t), t)     = T*v(t)*sin(gam(t)),
                diff(theta(t), t) = T*v(t)*cos(gam(t))*cos(psi(t))/r,
                diff(v(t), t)     = T*(-drag/m - g*sin(gam(t))),
                diff(gam(t), t)   = T*(lift*cos(beta(t))/(m*v(t))
                                       + (v(t)/r - g/v(t))*cos(gam(t))),
                diff(psi(t), t)   = T*(lift*sin(beta(t))/(m*v(t)*cos(gam(t)))
                                       + v(t)*cos(gam(t))*sin(psi(t))*tan(theta(t))/r)],
  states     = [h(t), theta(t), v(t), gam(t), psi(t)],
  controls   = [alpha(t), beta(t)],
  parameters = [T]
):
addBoundaryConditions(initial = [h, theta, v, gam, psi], final = [h, v, gam]):
addControlBound(alpha, controlType = "U_COS_LOGARITHMIC", maxabs = 89*deg,
                epsilon = 1e-8, tolerance = 1e-6):
addControlBound(beta, controlType = "U_COS_LOGARITHMIC", min = -90*deg, max = deg,
                epsilon = 1e-8, tolerance = 1e-6):
setTarget(mayer = -theta(zeta_f)):

generateOCProblem(
  "ShuttleReentry",
  parameters        = [radius = 20902900, mu = 1.4076539e16, rho0 = 0.002378, S = 2690,
                       m = 203000/32.174,
                       h_i = 260000, theta_i = 0, v_i = 25600, gam_i = -deg, psi_i = 90*deg,
                       h_f = 80000, v_f = 2500, gam_f = -5*deg],
  states_guess      = [h = h_i + (h_f - h_i)*zeta, theta = theta_i, v = v_i + (v_f - v_i)*zeta,
                       gam = gam_i + (gam_f - gam_i)*zeta, psi = psi_i],
  parameters_guess  = [T = 2000],
  admissible_region = [T > 0],
  mesh              = [length = 1, n = 400]
):
