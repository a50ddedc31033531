read "../show.mpl":
show(2(p + 1));
