read "../show.mpl":
kind := proc(y) if y < 0 then -1 elif y = 0 or y > Pi then 0 else 1 end if end proc:
show(kind(-2), kind(0), kind(3), kind(4), ifelse(a = b, 1, 2), ifelse(not 1 <> 1.0, 1, 2),
     ifelse(true xor true, 1, 2), ifelse(false and 1/0 > 0, 1, 2), ifelse([1]::list, 1, 2));
