read "../show.mpl":
show(1);
quit;
show(2);
