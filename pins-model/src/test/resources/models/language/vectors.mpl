read "../show.mpl":
v := <1, 2, 3>:
w := Vector(3, k -> k^2):
v[2] := 5:
show(v . w, op(convert(2*v - w, list)), numelems(v[2..3]), (v *~ w)[3], sqrt~(w)[2],
     Vector[row]([7, 8])[2], LinearAlgebra:-CrossProduct(<1, 0, 0>, <0, 1, 0>)[3],
     LinearAlgebra[Norm](<3, 4>, 2));
