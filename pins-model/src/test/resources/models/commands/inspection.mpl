read "../cart.mpl":
XOptimaInfo();
x(t);
XOptima:-generateOCProblem("Look");
ocp := getOCProblem();
if nops(ocp["controls"]) > 0 then print(ocp) end if;
