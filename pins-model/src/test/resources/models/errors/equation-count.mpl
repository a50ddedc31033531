loadDynamicSystem(equations = [diff(x(t), t) = 1, diff(x(t), t) = 2], states = [x(t)]):
generateOCProblem("Faulty");
