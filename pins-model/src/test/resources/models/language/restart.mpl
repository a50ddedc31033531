a := 1:
restart:
read "../show.mpl":
show(subs(a = 4, a));
