read "../show.mpl":
a := expand(p*(p - 1)) assuming p > 0:
show(simplify((p + 1)^2, size), a, collect(p + p, p));
