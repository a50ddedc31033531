// A class in the form that XOptima generates. A cart with a mass that depends on its place covers a
// distance in a free time T:
//
//   minimise r T + q x(1)^2 + integral of T F^2/2
//   x' = T v,   (1 + k x^2) v' = T (F - drag(v)),   x jumps by `gap` between segments
//   v^2 <= vMax^2 and -FMax <= F <= FMax - b v, both scaled by T
#ifndef CART_HH
#define CART_HH

#include <MechatronixCore/MechatronixCore.hh>
#include <MechatronixInterfaceMruby/MechatronixInterfaceMruby.hh>
#include <MechatronixSolver/MechatronixSolver.hh>

namespace CartDefine {

using namespace MechatronixLoad;
using namespace std;

extern char const *namesXvars[], *namesUvars[], *namesPvars[], *namesQvars[], *namesBc[];
extern char const *namesModelPars[], *namesPostProcess[], *namesIntegratedPostProcess[];

class Cart : public Mechatronix::Discretized_Indirect_OCP {
  real_type ModelPars[11];
  Mechatronix::PenaltyBarrierU FControl;
  Mechatronix::PenaltyBarrier1DGreaterThan speedLimit;
  Mechatronix::ClipIntervalWithErf clip;
  Mechatronix::MeshStd *pMesh;

public:
  Cart(string const &name, ThreadPool *pool, Console *console);
  char const *model_name() const MECHATRONIX_OVERRIDE { return "Cart"; }
  void updateContinuation(integer phase, real_type s) MECHATRONIX_OVERRIDE;
  void save_OCP_info(GenericContainer &) const MECHATRONIX_OVERRIDE {}

  void setupClasses(GenericContainer const &gc);
  void setupUserClasses(GenericContainer const &) {}
  void setupUserMappedFunctions(GenericContainer const &gc);
  void setupControls(GenericContainer const &gc);
  void setupPointers(GenericContainer const &gc);

  real_type drag(real_type v) const;
  real_type drag_D(real_type v) const;
  real_type drag_DD(real_type v) const;

#include <MechatronixSolver/Indirect_OCP_methods.hxx>
#include <MechatronixSolver/OCP_methods.hxx>
};

} // namespace CartDefine

#endif
