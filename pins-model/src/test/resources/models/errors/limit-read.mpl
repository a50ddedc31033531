read "limit-read.mpl":
generateOCProblem("Faulty");
