read "../show.mpl":
s := {3, 1, 3, 2}:
show(op(s), nops(s union {4}), op(s intersect {2, 9}), op(s minus {1, 2}),
     `if`(2 in s, 1, 0), nops({a + b, b + a}));
