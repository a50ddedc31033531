read "../show.mpl":
`diff/f` := (a, y) -> 7*diff(a, y):
show(diff(f(2*y), y));
