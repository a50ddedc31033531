read "../show.mpl":
y := x(zeta):
show(sin(y)^2 + cos(y)^2, exp(ln(y)), log10(50*y), log[2](y), arctan(y, -y), sec(y)*cos(y),
     tanh(arctanh(1/y)), erf(y) + erfc(y), signum(-y), surd(-4*y, 3), round(5/2), trunc(-5/2),
     ceil(Pi), cos(Pi), atan2(y, y));
