#include "solution.hh"

namespace hjb {
namespace {

// A trajectory by the minimum time gets this many times the horizon to arrive.
constexpr double patience = 2;

// Where the optimal time jumps, the grid makes a staircase of it. A step of finite differences is
// a fraction of a cell and would follow each stair, so a move is also judged this many steps on.
constexpr double foresight = 4;

} // namespace

double Solution::value(double t, const Numbers &x) const {
  return t >= end || history.times().empty()
             ? interpolate(stepper.equation.grid, stepper.u.data(), x)
             : history.value(t, x);
}

Numbers Solution::gradient(double t, const Numbers &x) const {
  Numbers slopes;
  for (int d = 0; d < stepper.equation.grid.dim; d++) {
    const Axis &axis = stepper.equation.grid.axes[d];
    Numbers low = x;
    Numbers high = x;
    low[d] -= axis.step;
    high[d] += axis.step;
    if (!axis.periodic) {
      low[d] = std::max(low[d], axis.first);
      high[d] = std::min(high[d], axis.at(axis.count - 1));
    }
    slopes.push_back(high[d] > low[d] ? (value(t, high) - value(t, low)) / (high[d] - low[d]) : 0);
  }
  return slopes;
}

// Next to points that are never reached, INF would swamp the times of the others.
double Solution::optimal_time(const Numbers &x) const {
  const Grid &grid = stepper.equation.grid;
  const double *times = stepper.times.data();
  return interpolate(grid, times, x) > 0.999 * INF
             ? INF
             : interpolate(grid, times, x, stepper.earlier_time + end);
}

Solution::Move Solution::try_move(bool by_value, double t, double h, const Numbers &x,
                                  Numbers controls) const {
  const Equation &equation = stepper.equation;
  const Settings &s = equation.s;
  Points from;
  Points to;
  Row cost;
  Row discount{};
  Row scratch;
  set_point(from, x);
  equation.problem.admit(t, from, controls.data());
  std::copy(controls.begin(), controls.end(), scratch.at);
  const Controls both{scratch.at, s.game() ? scratch.at + equation.first.dim() : nullptr};
  equation.follow(t, h, s.semi_lagrangian() && s.TYPE_RK == RK2_PM ? RK2_PM : RK2_HEUN, from, both,
                  to, cost);
  Move move{std::move(controls), point_of(to, 0), 0};
  if (by_value) {
    equation.sample(Function::discount_factor, t, from, discount);
    move.score = (value(t - h, move.x) + cost[0]) / (1 + h * discount[0]);
  } else {
    const double cap = t + 2 * foresight * h;
    double time = interpolate(equation.grid, stepper.times.data(), move.x, cap);
    if (!s.semi_lagrangian()) {
      Numbers ahead = x;
      for (size_t d = 0; d < x.size(); d++) {
        ahead[d] += foresight * (move.x[d] - x[d]);
      }
      time += interpolate(equation.grid, stepper.times.data(), ahead, cap);
    }
    move.score = s.TOPT_TYPE.on() ? -time : time;
  }
  move.score *= s.minimises() ? 1 : -1;
  return move;
}

// The first player seeks the lowest score, and the second answers with the highest.
Solution::Move Solution::best_move(bool by_value, double t, double h, double clock,
                                   const Numbers &x) const {
  const Equation &equation = stepper.equation;
  const bool game = equation.s.game();
  const bool scripted = game && equation.s.ADVERSE_METHOD.on();
  Numbers controls(static_cast<size_t>(equation.first.dim() + (game ? equation.second.dim() : 0)));
  double *second = controls.data() + equation.first.dim();
  if (scripted) {
    equation.problem.adverse_control(clock, x.data(), second);
    if (int i = first_not_finite(second, equation.second.dim()); i >= 0) {
      fail_at("u2_adverse", second[i], clock, x);
    }
  }
  // A move that leaves the grid is the last resort, since nothing is known of the value there.
  auto rank = [&](const Move &move) {
    return std::pair(!equation.grid.contains(move.x) && !equation.s.TOPT_TYPE.on(), move.score);
  };
  Move best{};
  for (int i = 0; i < equation.first.size(); i++) {
    equation.first.copy(i, controls.data());
    Move worst{};
    for (int j = 0; j < (game && !scripted ? equation.second.size() : 1); j++) {
      if (game && !scripted) {
        equation.second.copy(j, second);
      }
      Move move = try_move(by_value, t, h, x, controls);
      if (j == 0 || move.score > worst.score) {
        worst = std::move(move);
      }
    }
    if (i == 0 || rank(worst) < rank(best)) {
      best = std::move(worst);
    }
  }
  return best;
}

Numbers Solution::feedback(double t, const Numbers &x) const {
  return best_move(true, std::max(t, dt), dt, end - t, x).controls;
}

// A negative time_TRAJ_START asks for the latest start from which the value is not positive.
double Solution::first_clock(const Numbers &x) const {
  const Settings &s = stepper.equation.s;
  if (!s.TRAJ_METHOD.on() || s.time_TRAJ_START >= 0) {
    return s.TRAJ_METHOD.on() ? s.time_TRAJ_START[0] : 0;
  }
  for (double t : history.times()) {
    if (value(t, x) <= 0) {
      return end - t;
    }
  }
  return 0;
}

// Null while the trajectory goes on.
const char *Solution::ending(double clock, const Numbers &x, bool &success) const {
  const Equation &equation = stepper.equation;
  const Settings &s = equation.s;
  const bool by_value = s.TRAJ_METHOD.on();
  success = false;
  if (!equation.grid.contains(x)) {
    return "it is outside the grid";
  }
  Points point;
  Row target{};
  set_point(point, x);
  if (s.TARGET_STOP.on()) {
    equation.sample(Function::g_target, clock, point, target);
  }
  const double level = by_value ? value(s.steady() ? end : end - clock, x) : optimal_time(x);
  success = (s.TARGET_STOP.on() && target[0] <= 0) || level <= s.min_TRAJ_STOP;
  if (success) {
    return level <= s.min_TRAJ_STOP ? "it has come down to min_TRAJ_STOP" : "it is in the target";
  }
  if (level >= s.max_TRAJ_STOP || (!by_value && level >= INF)) {
    return by_value || level < INF ? "it has risen to max_TRAJ_STOP" : "the target is out of reach";
  }
  const bool seeks = !by_value && !s.TOPT_TYPE.on();
  if (!by_value && !seeks && level <= 0) {
    return "it has left the set";
  }
  const double horizon = by_value ? end : stepper.earlier_time + end;
  if (clock < (seeks ? patience : 1) * horizon - 1e-9 * dt) {
    return nullptr;
  }
  const bool missed = by_value && s.time_TRAJ_START < 0 && value(end, x) > 0;
  success = !seeks && !missed && !(by_value && s.TARGET_STOP.on());
  return "its time is up";
}

Numbers Solution::initial_point(int which) const {
  const Equation &equation = stepper.equation;
  const auto first =
      equation.s.initialpoint.values.begin() + static_cast<Index>(which) * equation.grid.dim;
  return equation.problem.best_start(*this, Numbers(first, first + equation.grid.dim));
}

Trajectory Solution::trajectory(const Numbers &start) const {
  const Equation &equation = stepper.equation;
  const Settings &s = equation.s;
  const bool by_value = s.TRAJ_METHOD.on();
  Trajectory path;
  Numbers x = start;
  Numbers controls = s.UMIN.values;
  if (s.game()) {
    controls.insert(controls.end(), s.UMIN2.values.begin(), s.UMIN2.values.end());
  }
  for (double clock = first_clock(x);;) {
    path.t.push_back(clock);
    path.x.push_back(x);
    if (const char *why = ending(clock, x, path.success)) {
      path.controls.push_back(controls);
      path.ending = why;
      return path;
    }
    const bool fixed = by_value && !s.steady();
    const double h = by_value ? std::min(dt, end - clock) : dt;
    const double t = fixed ? end - clock : by_value ? end + h : std::max(optimal_time(x), h);
    Move move = best_move(by_value, t, h, clock, x);
    controls = std::move(move.controls);
    path.controls.push_back(controls);
    x = std::move(move.x);
    clock += h;
  }
}

} // namespace hjb
