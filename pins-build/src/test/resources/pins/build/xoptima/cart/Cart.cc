#include <MechatronixCore/MechatronixLibs.hh>

#include "Cart.hh"
#include "Cart_Pars.hh"

namespace CartDefine {

char const *namesXvars[] = {"x", "v", nullptr};
char const *namesUvars[] = {"F", nullptr};
char const *namesPvars[] = {"T", nullptr};
char const *namesQvars[] = {"zeta", nullptr};
char const *namesBc[] = {"initial_x", "initial_v", "final_x", "final_v", nullptr};
char const *namesModelPars[] = {"FMax", "b", "c",      "d",      "gap",  "k",
                                "q",    "r", "rFinal", "vBreak", "vMax", nullptr};
char const *namesPostProcess[] = {"clipped", "slope", "penalty", nullptr};
char const *namesIntegratedPostProcess[] = {"time", nullptr};

Cart::Cart(string const &name, ThreadPool *pool, Console *console)
    : Discretized_Indirect_OCP(name, pool, console), FControl("FControl"),
      speedLimit("speedLimit") {
  U_solve_iterative = true;
  ns_continuation_end = 1;
}

void Cart::updateContinuation(integer phase, real_type s) {
  LW_ASSERT(phase == 0, "there is no phase {}\n", phase);
  pConsole->message(fmt::format("s = {}\n", s), 3);
  par_r = (1 - s) * par_r + s * par_rFinal;
  FControl.update_epsilon(pow(10, -6 - 6 * s));
  clip.update_delta(s / 4);
}

void Cart::setupClasses(GenericContainer const &gc) {
  speedLimit.setup(gc("Constraints")("speedLimit"));
}

void Cart::setupUserMappedFunctions(GenericContainer const &gc) {
  clip.setup(gc("MappedObjects")("clip"));
}

void Cart::setupControls(GenericContainer const &gc) { FControl.setup(gc("Controls")("FControl")); }

void Cart::setupPointers(GenericContainer const &gc) {
  LW_ASSERT0(gc.exists("Pointers"), "no pointers\n");
  pMesh = gc("Pointers")("pMesh").get_pointer<MeshStd *>();
}

} // namespace CartDefine
