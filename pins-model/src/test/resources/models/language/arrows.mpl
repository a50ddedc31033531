read "../show.mpl":
f := (a, b) -> a - 2*b:
scale := k -> (y -> k*y):
g := unapply(y^2 + p, y):
show(f(5, 1), scale(3)(4), g(2), (g@g)(0), (g@@2)(1), (g + scale(2))(1), op([g, sqrt](4)));
