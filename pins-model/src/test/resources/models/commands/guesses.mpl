read "../cart.mpl":
generateOCProblem("Guess", states_guess = [x = 4*zeta, v(zeta) = 1, lambda2__xo = -5],
                  controls_guess = [u = 0], controls_guess = [u = x(zeta) + lambda1__xo(zeta)]);
