read "../cart.mpl":
a := "text;
