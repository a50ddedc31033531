# Move a cart by `distance` in unit time, from rest to rest. The least effort is 12 distance^2,
# and the speed peaks at 1.5 distance half way.
with(XOptima):
loadDynamicSystem(equations = [diff(x(t), t) = v(t), diff(v(t), t) = u(t)],
                  states = [x(t), v(t)], controls = [u(t)]):
addBoundaryConditions(initial = [x = 0, v = 0], final = [x = distance, v = 0]):
setTarget(lagrange = u(t)^2):
generateOCProblem("Cart", parameters = [distance = 1], mesh = [length = 1, n = 400]):
