read "../show.mpl":
show(convert([1, 2, 3], `+`), convert([2, 4], `*`), convert([7, 8], Vector)[2],
     convert(<1, 2; 3, 4>, listlist)[2][1], convert(90*degrees, radians));
