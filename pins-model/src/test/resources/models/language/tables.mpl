read "../show.mpl":
T := table(["m" = 2]):
T[1, 2] := 5:
later := U[k]:
U[k] := 8:
shared := T:
shared["m"] := 4:
show(T["m"], T[1, 2], later, nops([indices(T)]), `if`(assigned(T[9]), 1, 0));
