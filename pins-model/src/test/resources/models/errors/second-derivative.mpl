loadDynamicSystem(equations = [diff(x(t), t, t) = 1], states = [x(t)]):
generateOCProblem("Faulty");
