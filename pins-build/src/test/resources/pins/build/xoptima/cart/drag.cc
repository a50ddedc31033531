// The user's own code.
#include "Cart.hh"
#include "Cart_Pars.hh"

namespace CartDefine {

real_type Cart::drag(real_type v) const {
  LW_ASSERT(v < par_vBreak, "the wheels come off above {} m/s\n", par_vBreak);
  return par_c * power2(v);
}

real_type Cart::drag_D(real_type v) const { return 2 * par_c * v; }

real_type Cart::drag_DD(real_type) const { return 2 * par_c; }

} // namespace CartDefine
