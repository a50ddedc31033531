#include "Cart.hh"
#include "Cart_Pars.hh"

#define F_AND_BOUNDS U__[0], -par_FMax, par_FMax - par_b *X__[1]

namespace CartDefine {

// g = T (F + lambda2 + the slope of FControl)
PATTERN(DgDxlp, 0, 1, 0, 3, 0, 4)
void Cart::DgDxlp_sparse(ARG_NODE2, ARG_U, ARG_P, ARG_OUT) const {
  result__[0] = -par_b * P__[0] * FControl.D_1_3(F_AND_BOUNDS);
  result__[1] = P__[0];
  result__[2] = U__[0] + L__[1] + FControl.D_1(F_AND_BOUNDS);
}

PATTERN(DgDu, 0, 0)
void Cart::DgDu_sparse(ARG_NODE2, ARG_U, ARG_P, ARG_OUT) const {
  result__[0] = P__[0] * (1 + FControl.D_1_1(F_AND_BOUNDS));
}

void Cart::u_eval_analytic(ARG_NODE2, ARG_P, U_pointer_type U__) const { U__[0] = 0; }

} // namespace CartDefine
