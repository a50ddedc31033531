read "../show.mpl":
show(coeff((y + p)^2, y), coeff(5*y^2 + y, y^2), coeff(y + 7, y, 0), int(3*y^2, y = 1..p),
     eval(int(2*y, y), y = 4));
