read "../cart.mpl":
generateOCProblem("Solver", max_iter = 20, max_step_iter = 5, max_accumulated_iter = 90,
                  tolerance = 1e-6, controls_iterative = true);
