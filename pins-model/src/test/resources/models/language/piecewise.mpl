read "../show.mpl":
y := x(zeta):
show(piecewise(y < 1, 10, y < 3, 20, 30), piecewise(y > 5, 1), piecewise(y > 1 and y <> 2, 1, 2),
     Heaviside(y - 1), min(y, p, 7), max([y, p]));
