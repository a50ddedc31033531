read "../show.mpl":
a := [10, [20, 30], 40]:
a[1] := 11:
show(a[1], a[2][2], a[2, 1], a[-1], nops(a[2..]), nops(a[..1]), op(2*[1, 2] + [5, 5]),
     op(subsop(1 = 9, [1, 2])), op(sort([3, 1, 2])), op(ListTools:-Flatten([[1], [[2]]])));
