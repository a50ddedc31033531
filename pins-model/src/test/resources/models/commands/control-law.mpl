read "../cart.mpl":
generateOCProblem("Law", controls_user_defined = [u = -lambda2__xo(zeta)/2]);
