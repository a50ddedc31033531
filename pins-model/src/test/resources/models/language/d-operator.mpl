read "../show.mpl":
f := (a, b) -> a^2*b:
show(D(sin)(0), D[1](f)(3, 2), D[1, 2](f)(3, 2), (D@@2)(y -> y^3)(2));
