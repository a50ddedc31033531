read "../show.mpl":
2: 3:
with(plots):
show(%, %%);
