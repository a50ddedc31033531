loadDynamicSystem(equations = [diff(double(t), t) = class*α(t) + lambda*y1*gamma],
                  states = [double(t)], controls = [α(t)]):
generateOCProblem("Names", parameters = [class = 2, lambda = 1, y1 = 3, gamma = 5],
                  post_processing = [[1, "say \"hi\" */"]]);
