read "../show.mpl":
picture := plot(sin(y), y = 0..1):
plots:-display(picture);
root_ := fsolve(cos(y) = y):
Describe(generateOCProblem);
show(1);
printf("%g", 2*root_);
