read "../show.mpl":
alias(X = x(zeta)):
macro(two = 2):
show(two*X);
