read "../show.mpl":
show(op(map(y -> y^2, [1, 2])), op(map(`+`, [1, 2], 10)), op(map2(`^`, 2, [3])),
     op(zip((a, b) -> a*b, [1, 2], [3, 4])), op(select(y -> y > 1, [1, 2])),
     op(remove(has, [a, 5], a)), op(map([x], (zeta))));
