read "../show.mpl":
a, b := 1, 2:
a, b := b, a:
show(a, b);
