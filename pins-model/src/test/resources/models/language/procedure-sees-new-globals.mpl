read "../show.mpl":
f := y -> k*y:
k := 2: a := f(1):
k := 5: b := f(1):
show(a, b);
