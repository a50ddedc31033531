read "../show.mpl":
system("exit 1"):
show(1);
