// Takes the place of Cart_Methods_controls.cc: the law F = -2 lambda2 is not the optimal one.
#include "Cart.hh"
#include "Cart_Pars.hh"

namespace CartDefine {

void Cart::g_eval(ARG_NODE2, ARG_U, ARG_P, ARG_OUT) const { result__[0] = U__[0] + 2 * L__[1]; }

PATTERN(DgDxlp, 0, 3)
void Cart::DgDxlp_sparse(ARG_NODE2, ARG_U, ARG_P, ARG_OUT) const { result__[0] = 2; }

PATTERN(DgDu, 0, 0)
void Cart::DgDu_sparse(ARG_NODE2, ARG_U, ARG_P, ARG_OUT) const { result__[0] = 1; }

void Cart::u_eval_analytic(ARG_NODE2, ARG_P, U_pointer_type U__) const { U__[0] = -2 * L__[1]; }

} // namespace CartDefine
