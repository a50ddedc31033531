read "../cart.mpl":
addControlBound(u(t), controlType = "U_LOGARITHMIC", min = -zeta, max = top, scale = x(zeta),
                epsilon = top/100, tolerance = 0.5, label = thrust):
generateOCProblem("Bound", parameters = [top = 4],
                  post_processing = [[thrust(u(zeta), 0, 2), "cost"]]);
