read "../show.mpl":
R := <x(zeta) - 2, 1; 1, 0>:
show((R^(-1))[1, 2], (R^(-1))[2, 2]);
