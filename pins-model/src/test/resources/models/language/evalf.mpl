read "../show.mpl":
show(evalf(Pi/4), evalf(Pi, 3), evalf[2](1/3), evalf(sqrt(2)*p), floor(0.3/0.1));
