# Makes a problem whose outputs are the arguments. They may use x(zeta) and the parameter p = 3.
show := proc()
  local k, values := [args];
  loadDynamicSystem(equations = [diff(x(t), t) = 0], states = [x(t)]);
  generateOCProblem("Show", parameters = [p = 3],
                    post_processing = [seq([values[k], cat("c", k)], k = 1..nops(values))]);
end proc:
