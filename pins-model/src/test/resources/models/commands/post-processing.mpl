read "../cart.mpl":
generateOCProblem("Post", post_processing = [[x(zeta)*zeta, "a b"]],
                  integral_post_processing = [[u(zeta)^2, "effort"]]);
