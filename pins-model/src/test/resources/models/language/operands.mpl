read "../show.mpl":
e := q(t) = 2*p:
show(nops(a + b + c), op(2, [4, 5]), op([2, 1], [0, [6]]), rhs(e), nops(lhs(e)),
     op(0, x(t))(zeta), lhs(1 > p), nops(indets(a*sin(b))), rhs(2*e + (a = 1)));
