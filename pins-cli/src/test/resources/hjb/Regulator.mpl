# The value is m x^2 tanh(t/m) / 2 at the time to go t, and the multiplier is its slope over m.
with(XOptima):
loadDynamicSystem(equations = [m*diff(x(t), t) = u(t)], states = [x(t)], controls = [u(t)]):
addBoundaryConditions(initial = [x]):
setTarget(lagrange = (x(t)^2 + u(t)^2)/2):
generateOCProblem("Regulator", parameters = [m = 2, x_i = 1],
                  mesh = [[length = 1, n = 50], [length = 1, n = 50]]):
