read "../cart.mpl":
generateOCProblem("Faulty", parameters = [weight = 1], continuation = [[wieght = s]]);
