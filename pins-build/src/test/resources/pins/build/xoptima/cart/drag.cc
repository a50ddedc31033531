// The user's own code.
#include "Cart.hh"
#include "Cart_Pars.hh"

namespace CartDefine {

real_type Cart::drag(real_type v) const {
  LW_ASSERT(v < par_vBreak, "the wheels come off above {} m/s\n", par_vBreak);
  return par_c * (power2(v) + arctan2(v, 2 + v));
}

real_type Cart::drag_D(real_type v) const {
  return par_c * (2 * v + arctan2_D_1(v, 2 + v) + arctan2_D_2(v, 2 + v));
}

real_type Cart::drag_DD(real_type v) const {
  real_type const x = 2 + v;
  return par_c * (2 + arctan2_D_1_1(v, x) + 2 * arctan2_D_1_2(v, x) + arctan2_D_2_2(v, x));
}

} // namespace CartDefine
