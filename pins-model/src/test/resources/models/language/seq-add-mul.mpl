read "../show.mpl":
k := 99:
show(add(k, k = 1..4), mul(k, k in [2, 5]), add([1, 2]), sum('k^2', 'k' = 1..3),
     add(k, k = 1..0), k);
