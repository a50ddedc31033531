read "../show.mpl":
a := 0: for i to 4 do a := a + i end do:
b := 0: for j from 10 by -3 to 1 do if j = 7 then next end if; b := b + j od:
c := 1: while c < 100 do c := 3*c end do:
d := 0: for e in [5, 6, 7] do if e > 6 then break fi; d := d + e end do:
f := 0: do f := f + 1 until f = 3:
show(a, i, b, c, d, f);
