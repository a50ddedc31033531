read "../show.mpl":
A := <<1, 3> | <2, 4>>:
B := <0, 1; 1, 0>:
C := Matrix([[1, 2], [3, 4]]):
with(LinearAlgebra):
show(A[1, 2], (A . B)[1, 1], (C . <1, 1>)[2], (A^%T)[1, 2], (A^+)[2, 1], Determinant(A),
     (A^(-1))[2, 1], LinearSolve(A, <5, 11>)[2], Matrix(2, 3, (i, j) -> 10*i + j)[2, 3],
     Jacobian([a*b, a], [a, b])[2, 1], Determinant(<0, 1, 2; 1, 0, 3; 4, -3, 8>));
