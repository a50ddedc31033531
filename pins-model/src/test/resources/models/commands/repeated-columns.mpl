read "../cart.mpl":
generateOCProblem("Post", post_processing = [[2*x(zeta), "x"], [1, "a"], [3, "v_D"]],
                  integral_post_processing = [[5, "a"]]);
