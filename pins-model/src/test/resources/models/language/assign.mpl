read "../show.mpl":
assign(solve({a + 1 = 3}, {a})):
assign(b, 5):
c := 1: unassign('c'):
show(a, b, subs(c = 9, c));
