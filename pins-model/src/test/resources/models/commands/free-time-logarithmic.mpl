e, xs, us := freeTime([m*diff(x(t), t) = u(t) + t], [x(t)], [u(t)], "log"):
loadDynamicSystem(equations = e, states = xs, controls = us):
generateOCProblem("Free", parameters = [m = 4]);
