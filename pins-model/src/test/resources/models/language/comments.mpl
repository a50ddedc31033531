read "../show.mpl":
a := 1: # a := 2:
(* a := 3: (* nested *) a := 4: *)
b := 12\
34:
show(a, b, length("# (* kept *)"));
