#include "schemes.hh"

namespace hjb {
namespace {

constexpr int sampled_times = 16;

double measured_pace(const Equation &equation, double t) {
  const Grid &grid = equation.grid;
  const Tally found = equation.each_tile([&](const Tile &tile, Points &points, Tally &tally) {
    Flow flow;
    Row domain{};
    Row unused;
    if (equation.s.COMPUTE_IN_SUBDOMAIN.on()) {
      equation.sample(Function::g_domain, t, points, domain);
    }
    equation.optimise(true, 0, unused, [&](Controls controls, Row &) {
      equation.problem.flow(t, points, controls, flow);
      for (int i = 0; equation.s.COMPUTE_IN_SUBDOMAIN.on() && i < tile.n; i++) {
        for (int d = 0; d <= grid.dim && domain[i] >= 0; d++) {
          (d < grid.dim ? flow.rate[d] : flow.cost)[i] = 0;
        }
      }
      equation.check_flow(t, points, controls, flow);
      for (int d = 0; d < grid.dim; d++) {
        tally.speeds[d] = std::max(tally.speeds[d], largest_size(flow.rate[d].at, tile.n));
      }
    });
  });
  double pace = 0;
  for (int d = 0; d < grid.dim; d++) {
    pace += found.speeds[d] / grid.axes[d].step;
  }
  return pace;
}

double largest_pace(const Equation &equation) {
  const Settings &s = equation.s;
  auto pace = s.COMMANDS == 0 && !s.semi_lagrangian() ? declared_pace : measured_pace;
  double largest = pace(equation, 0);
  // An irrational share of T, at which no periodic forcing is back where it began.
  if (s.steady() || (pace(equation, s.T) == largest && pace(equation, s.T / M_E) == largest)) {
    return largest;
  }
  for (int k = 1; k <= sampled_times; k++) {
    largest = std::max({largest, pace(equation, s.T * k / sampled_times),
                        pace(equation, s.T * std::fmod(k / M_E, 1))});
  }
  return largest;
}

} // namespace

double declared_pace(const Equation &equation, double t) {
  double bounds[most_dimensions] = {};
  double pace = 0;
  equation.problem.speed_bounds(t, bounds);
  for (int d = 0; d < equation.grid.dim; d++) {
    if (!std::isfinite(bounds[d])) {
      throw Fault{format("compute_Hconst gives %g for axis %d at t = %g", bounds[d], d, t),
                  "compute_Hconst"};
    }
    pace += std::abs(bounds[d]) / equation.grid.axes[d].step;
  }
  return pace;
}

double choose_time_step(const Equation &equation, double discount) {
  const Settings &s = equation.s;
  if (s.DT > 0) {
    return s.DT;
  }
  const double pace = largest_pace(equation) + (s.steady() ? 0 : discount);
  if (pace == 0) {
    s.DT.refuse(s.COMMANDS == 0 && !s.semi_lagrangian()
                    ? "must be given, since the bounds of compute_Hconst are all 0"
                    : "must be given, since the dynamics are 0 everywhere");
  }
  const double longest = (s.semi_lagrangian() ? 1 : s.CFL[0]) / pace;
  return s.steady() || s.T == 0 ? longest : s.T / std::ceil(s.T / longest * (1 - 1e-12));
}

void check_cfl(const Equation &equation, double t, double dt, double pace) {
  if (dt * pace <= 1 + 1e-9) {
    return;
  }
  const Settings &s = equation.s;
  const std::string why = format(
      "breaks the CFL condition at t = %g, where a step of %g crosses %.3g cells: the longest "
      "stable step is %.4g",
      t, dt, dt * pace, 1 / pace);
  (s.DT > 0 ? s.DT : s.CFL).refuse(why);
}

} // namespace hjb
