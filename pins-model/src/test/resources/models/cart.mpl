# The system that most of the test models start from.
loadDynamicSystem(equations = [diff(x(t), t) = v(t), diff(v(t), t) = u(t)],
                  states = [x(t), v(t)], controls = [u(t)]):
