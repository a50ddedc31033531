read "../show.mpl":
e1 := 5: e2 := 6: e := 0: k := 3:
e||k := 7:
show(e||(1..3), cat('e', 2), length(cat("ab", 12)), length(sprintf("%s_%02d", "q", 7)));
