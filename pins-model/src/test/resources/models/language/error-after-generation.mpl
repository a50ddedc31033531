read "../show.mpl":
show(1);
[1, 2][3];
