# Cover a distance of 1 with a price on time: T + 1/(2 T) is least at T = 1/sqrt(2).
with(XOptima):
loadDynamicSystem(equations = [diff(x(t), t) = T*u(t)], states = [x(t)], controls = [u(t)],
                  parameters = [T]):
addBoundaryConditions(initial = [x = 0], final = [x = 1]):
addControlBound(u, maxabs = 2 + x(t)^2, epsilon = 1e-6):
setTarget(lagrange = T*u(t)^2/2, mayer = T):
generateOCProblem("Dash", parameters_guess = [T = 2], mesh = [length = 1, n = 50]):
