read "../show.mpl":
show(subs(a = b, b = 2, a + b), subs({a = p, p = 1}, a - p), subs(q(t) = 4, q(t)^2),
     subs(a = 2, <a, a^2>)[2], algsubs(a*b = 6, 2*a*b*p), eval(piecewise(y = 0, 1, 1/y), y = 0));
