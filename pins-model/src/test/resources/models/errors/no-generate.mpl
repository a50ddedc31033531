read "../cart.mpl":
a := 1:
