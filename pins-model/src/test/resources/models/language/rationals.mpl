read "../show.mpl":
third := 1/3:
show(10^30*(third + third + third - 1), (10^30 + 1) - 10^30, op(6/4), sqrt(9/4), 8^(2/3),
     iquo(17, 5), irem(17, 5), binomial(5, 2), op(convert(0.125, rational)));
