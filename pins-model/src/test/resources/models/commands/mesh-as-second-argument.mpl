read "../cart.mpl":
generateOCProblem("Mesh", [length = 2, n = 8], mesh_s0 = 1);
