read "../cart.mpl":
generateOCProblem("Mesh", mesh_zeta0 = -1, parameters = [k = 3], mesh = [
  [length = 2, n = 10*k], ["length" = 1, "grid_size" = 0.1],
  [length = 5, density_function = [C = 50, "rho" = 0.8]]]);
