read "../show.mpl":
a := 1:
b := 'a + 1':
a := 5:
`odd name` := 7:
show(b, `odd name`);
