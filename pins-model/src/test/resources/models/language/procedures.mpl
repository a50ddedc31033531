read "../show.mpl":
count := 0:
fib := proc(n::integer)::integer
  option remember;
  global count;
  count := count + 1;
  if n < 2 then return n end if;
  fib(n - 1) + fib(n - 2)
end proc:
y := 1:
scaled := proc(a, b := 10, {by_ := 1}) y := a + b; y*by_ end:
show(fib(30), count, scaled(1), scaled(1, 2, by_ = 5), y, proc() nargs end(7, 8));
