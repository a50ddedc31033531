read "../show.mpl":
f0 := y -> y:
for k to 60 do f||k := unapply((f||(k - 1))(y)*(1 + sin(Pi*(f||(k - 1))(y))/10^9), y) end do:
g := proc(n, y) ifelse(n = 0, y, (g(n - 1, y) + abs(g(n - 1, y)))/2) end proc:
show(f60(x(zeta)), g(80, x(zeta)));
