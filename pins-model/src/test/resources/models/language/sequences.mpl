read "../show.mpl":
s := 1, 2, NULL, (3, 4):
show(s[2], nops([s]), s[-1], 5 $ 2, $1..2, k^2 $ k = 2..3, s[2..3]);
