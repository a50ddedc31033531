loadDynamicSystem(equations = [diff(x(t), t)^2 = 1], states = [x(t)]):
generateOCProblem("Faulty");
