read "../cart.mpl":
generateOCProblem("Scales", states_scaling = [v(zeta) = -5..15, x = 100],
                  equations_scaling = [2 = 50]);
