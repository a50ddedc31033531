read "../cart.mpl":
mapUserFunctionToRegularized(clip, "ClipIntervalWithErf", ["h" = 0.2, delta = d]):
setTarget(lagrange = clip(u(zeta), -1, 1)):
generateOCProblem("Clip", parameters = [d = 0.3], continuation = [[[clip, "h"] = [0.2, 0.1]]]);
