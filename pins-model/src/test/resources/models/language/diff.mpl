read "../show.mpl":
at := e -> eval(e, y = 2):
show(at(diff(y^3, y)), at(diff(y^3, y$2)), at(diff(y^3*z, y, z)), at(diff(1/y, y)),
     at(diff(ln(y^2), y)), at(diff(2^y, y)), at(diff(arctan(y, 1), y)), at(diff(abs(1 - y), y)),
     at(diff(piecewise(y < 1, y, y^2), y)), at(diff(max(y, 3*y), y)),
     eval(diff(subs(q(t) = t^2, diff(q(t), t)), t), t = 0));
