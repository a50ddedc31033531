loadDynamicSystem(equations = [seq(diff(q[k](t), t) = k*q[3 - k](t), k = 1..2)],
                  states = [seq(q[k](t), k = 1..2)]):
addBoundaryConditions(initial = [q[1] = c[1]]):
generateOCProblem("Indexed", parameters = [c[1] = 5]);
