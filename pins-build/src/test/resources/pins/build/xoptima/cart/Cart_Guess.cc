#include "Cart.hh"
#include "Cart_Pars.hh"

namespace CartDefine {

void Cart::p_guess_eval(P_pointer_type P__) const { P__[0] = 2; }

void Cart::xlambda_guess_eval(integer, Q_const_pointer_type Q__, ARG_P, X_pointer_type x,
                              L_pointer_type) const {
  x[0] = par_d * Q__[0];
}

void Cart::u_guess_eval(ARG_NODE2, ARG_P, U_pointer_type u) const { u[0] = 0; }

#define Xoptima__check__lt(A, B) ((A) < (B))
#define Xoptima__check__le(A, B) ((A) <= (B))

#define __message_node_check_0 "x(zeta)^2 <= 100"
#define __message_cell_check_0 "x(zeta)^2 <= 100"
#define __message_parameter_check_0 "0 < T"

bool Cart::p_check(ARG_P) const { return Xoptima__check__lt(0, P__[0]); }

bool Cart::xlambda_check_node(integer, ARG_NODE2, ARG_P) const {
  return Xoptima__check__le(X__[0] * X__[0], 100);
}

bool Cart::xlambda_check_cell(integer, ARG_NODE2, ARG_P) const {
  return Xoptima__check__le(X__[0] * X__[0], 100);
}

} // namespace CartDefine
