loadDynamicSystem(equations = [x(t) = 1], states = [x(t)]):
generateOCProblem("Faulty");
