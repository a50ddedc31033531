read "../show.mpl":
e := f(1) + V[1]:
f := y -> k*y:
V := <10>:
e: k := 2:
first := e:
V[1] := 20:
show(first, e);
