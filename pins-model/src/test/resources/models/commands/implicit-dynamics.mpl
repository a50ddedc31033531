loadDynamicSystem(
  equations = <m*x(s)*diff(v(s), s) + diff(x(s), s) - u(s), T*v(s) = D(x)(s) + s + t>,
  states = [x(s), v(s)], controls = [u(s)], parameters = [T]):
generateOCProblem("Implicit", parameters = [m = 10]);
