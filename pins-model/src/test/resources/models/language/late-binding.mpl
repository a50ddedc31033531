read "../show.mpl":
e := a + 1:
a := 2:
first := e:
a := 10:
second := e:
a := 'a':
show(first, second, eval(e, a = p));
