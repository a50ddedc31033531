read "../show.mpl":
squares := []:
for k to 2000 do squares := [op(squares), k^2] end do:
show(add(squares));
