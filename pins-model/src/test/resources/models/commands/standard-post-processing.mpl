read "../cart.mpl":
addControlBound(u, min = 0, max = 10):
addUnilateralConstraint(v(zeta) <= 8, speed):
generateOCProblem("Post", standard_post_processing = true, post_processing = [[x(zeta), "own"]]);
