read "../show.mpl":
s := solve({a + b = p, a - b = 1}, {a, b}):
show(solve(2*y + p = 9, y), op(subs(s, [a, b])), rhs(solve([a = 2*b, b = 4], [a, b])[1][1]),
     rhs(isolate(p*diff(q(t), t) = 6, diff(q(t), t))), solve(y/2 - 1));
