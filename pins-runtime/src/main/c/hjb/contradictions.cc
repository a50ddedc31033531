// Settings that are each in range, and yet cannot hold together.
#include "settings.hh"

#include <algorithm>

namespace hjb {
namespace {

void one_of(const Setting &setting, std::initializer_list<int> allowed, const char *names) {
  if (std::find(allowed.begin(), allowed.end(), setting.whole()) == allowed.end()) {
    setting.refuse(format("must be %s, not %d", names, setting.whole()));
  }
}

void need(const Problem &problem, bool needed, const Setting &setting, Function function) {
  if (needed && !problem.has(function)) {
    setting.refuse(format("= %d needs the function %s, which is not defined", setting.whole(),
                          name_of(function)));
  }
}

void ordered(const Setting &low, const Setting &high, bool strictly) {
  for (int i = 0; i < static_cast<int>(low.values.size()); i++) {
    if (low[i] > high[i] || (strictly && low[i] == high[i])) {
      low.refuse(
          format("is %g at index %d, which is not below %s, %g", low[i], i, high.name, high[i]));
    }
  }
}

void check_scheme(const Settings &s, const Problem &problem) {
  one_of(s.METHOD, {MFD, MSL}, "MFD or MSL");
  one_of(s.COMMANDS, {0, 1, 2}, "0, 1 or 2");
  one_of(s.OPTIM, {MINIMUM, MAXIMUM, MINMAX, MAXMIN}, "MINIMUM, MAXIMUM, MINMAX or MAXMIN");
  one_of(s.ORDER, {1, 2}, "1 or 2");
  if (s.semi_lagrangian()) {
    // A file may keep its slopes for finite differences, which have no effect here.
    one_of(s.TYPE_SCHEME, {STA, EVO, LF, WENO5}, "STA or EVO with METHOD = MSL");
    one_of(s.TYPE_RK, {RK1_EULER, RK2_HEUN, RK2_PM}, "RK1_EULER, RK2_HEUN or RK2_PM with MSL");
    one_of(s.TYPE_STA_LOOP, {NORMAL, SPECIAL}, "NORMAL or SPECIAL");
    if (s.TYPE_SCHEME == STA && !s.steady()) {
      s.EPSILON.refuse("must be positive for the steady scheme, TYPE_SCHEME = STA");
    }
    if (s.ORDER == 2 && (s.PARAMP == 0 || s.DT == 0)) {
      (s.PARAMP == 0 ? s.PARAMP : s.DT).refuse("must be positive with ORDER = 2");
    }
    if (s.ORDER == 2 && s.game()) {
      s.OPTIM.refuse("must be MINIMUM or MAXIMUM with ORDER = 2");
    }
    need(problem, s.ORDER == 2, s.ORDER, Function::funcY);
    need(problem, s.ORDER == 1, s.METHOD, s.game() ? Function::dynamics2 : Function::dynamics);
    return;
  }
  one_of(s.TYPE_SCHEME, {LF, ENO2, WENO5}, "LF, ENO2 or WENO5 with METHOD = MFD");
  one_of(s.TYPE_RK, {RK1, RK2, RK3}, "RK1, RK2 or RK3 with METHOD = MFD");
  one_of(s.ORDER, {1}, "1 with METHOD = MFD");
  if (s.DT == 0 && (s.CFL == 0 || s.CFL > 1)) {
    s.CFL.refuse(format("must be above 0 and at most 1, not %g", s.CFL[0]));
  }
  if (s.COMMANDS > 0 && s.game() != (s.COMMANDS == 2)) {
    s.OPTIM.refuse(s.game() ? "must be MINIMUM or MAXIMUM with one player, COMMANDS = 1"
                            : "must be MINMAX or MAXMIN with two players, COMMANDS = 2");
  }
  need(problem, s.COMMANDS == 0, s.COMMANDS, Function::Hnum);
  need(problem, s.COMMANDS == 0 && s.DT == 0, s.COMMANDS, Function::compute_Hconst);
  need(problem, s.COMMANDS == 1, s.COMMANDS, Function::dynamics);
  need(problem, s.COMMANDS == 2, s.COMMANDS, Function::dynamics2);
}

void check_domain(const Settings &s, const Problem &problem) {
  ordered(s.XMIN, s.XMAX, true);
  ordered(s.UMIN, s.UMAX, false);
  ordered(s.UMIN2, s.UMAX2, false);
  if (!std::isfinite(s.T[0]) || !std::isfinite(s.DT[0])) {
    (std::isfinite(s.T[0]) ? s.DT : s.T).refuse("must be finite");
  }
  if (std::count(s.PERIODIC.values.begin(), s.PERIODIC.values.end(), 0) > 0) {
    one_of(s.BOUNDARY, {0, 1, 2, 3}, "0, 1, 2 or 3");
    need(problem, s.BOUNDARY == 0, s.BOUNDARY, Function::v0);
    need(problem, s.BOUNDARY == 1, s.BOUNDARY, Function::g_border);
    need(problem, s.BOUNDARY == 2, s.BOUNDARY, Function::g_bordermix);
  }
  need(problem, !s.EXTERNAL_v0.on() && s.COMPUTE_MAIN_LOOP.on(), s.EXTERNAL_v0, Function::v0);
  need(problem, s.OBSTACLE.on(), s.OBSTACLE, Function::g_obstacle);
  need(problem, s.OBSTACLE_TILDE.on(), s.OBSTACLE_TILDE, Function::g_obstacle_tilde);
  need(problem, s.COMPUTE_IN_SUBDOMAIN.on(), s.COMPUTE_IN_SUBDOMAIN, Function::g_domain);
}

void check_interval(const Setting &wanted, const Setting &interval) {
  if (wanted.on() && interval == 0) {
    interval.refuse(format("must be at least 1 with %s = 1", wanted.name));
  }
}

void check_output(const Settings &s, const Problem &problem) {
  need(problem, s.COMPUTE_VEX.on(), s.COMPUTE_VEX, Function::Vex);
  need(problem, s.CHECK_ERROR.on(), s.CHECK_ERROR, Function::Vex);
  check_interval(s.CHECK_ERROR, s.CHECK_ERROR_STEP);
  check_interval(s.SAVE_VF_ALL, s.SAVE_VF_ALL_STEP);
  check_interval(s.SAVE_VALUE_ALL, s.SAVE_VALUE_ALL_STEP);
  for (const Setting *save : {&s.SAVE_VALUE_ALL, &s.SAVE_VALUE_FINAL}) {
    if (save->on() && !s.VALUE_PB.on()) {
      save->refuse("= 1 needs VALUE_PB = 1");
    }
  }
  if (s.VALUE_PB.on() && s.DIM == 1) {
    s.VALUE_PB.refuse("= 1 needs a DIM of 2 or more: the last state is the value");
  }
  for (const char *prefix : {"FILE_PREFIX", "EXTERNAL_FILE_PREFIX"}) {
    if (s.texts.at(prefix).find_first_of("/\r\n") != std::string::npos) {
      throw Fault{format("%s must not hold a slash or a line end", prefix), prefix};
    }
  }
  bool cuts = std::count(s.COUPE_DIMS.values.begin(), s.COUPE_DIMS.values.end(), 1) > 0;
  for (int d = 0; cuts && d < s.DIM.whole(); d++) {
    if (s.COUPE_DIMS[d] == 0 && s.PERIODIC[d] == 0 &&
        (s.COUPE_VALS[d] < s.XMIN[d] || s.COUPE_VALS[d] > s.XMAX[d])) {
      s.COUPE_VALS.refuse(format("is %g at index %d, outside the grid", s.COUPE_VALS[d], d));
    }
  }
}

void check_trajectories(const Settings &s, const Problem &problem) {
  need(problem, true, s.TRAJPT, s.game() ? Function::dynamics2 : Function::dynamics);
  need(problem, s.TARGET_STOP.on(), s.TARGET_STOP, Function::g_target);
  need(problem, s.game() && s.ADVERSE_METHOD.on(), s.ADVERSE_METHOD, Function::u2_adverse);
  if (s.TRAJ_METHOD.on() && s.time_TRAJ_START > s.T) {
    s.time_TRAJ_START.refuse(format("is %g, after T = %g", s.time_TRAJ_START[0], s.T[0]));
  }
}

} // namespace

void refuse_contradictions(const Settings &s, const Problem &problem) {
  check_scheme(s, problem);
  check_domain(s, problem);
  check_output(s, problem);
  if (s.TRAJPT > 0) {
    check_trajectories(s, problem);
  }
}

} // namespace hjb
