read "../show.mpl":
r := 2..4:
show(lhs(r), rhs(r), seq(r), seq(k, k = 5..1, -2), nops([seq(k, k = 0..0.3, 0.1)]));
