generateOCProblem("Faulty");
