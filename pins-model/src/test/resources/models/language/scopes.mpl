read "../show.mpl":
outer := proc()
  local total, bump, k;
  total := 0;
  bump := proc() total := total + 1 end proc;
  bump(); bump();
  k := 5; k := 'k';
  total, diff(k^2, k, k)
end proc:
show(outer());
