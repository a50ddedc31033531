#include "schemes.hh"

namespace hjb {
namespace {

// -f . Du - l for each control, with each derivative taken on the side that f points to.
void upwind_hamiltonian(const Equation &equation, double t, const Points &points, const Row *slopes,
                        Row &out, Tally &tally) {
  const int n = whole_vectors(points.n);
  const int dim = equation.grid.dim;
  Flow flow;
  Row pace;
  Row most_pace;
  std::fill_n(most_pace.at, n, 0);
  equation.optimise(equation.s.minimises(), n, out, [&](Controls controls, Row &__restrict value) {
    equation.problem.flow(t, points, controls, flow);
    for (int i = 0; i < n; i++) {
      value[i] = -flow.cost[i];
      pace[i] = 0;
    }
    for (int d = 0; d < dim; d++) {
      const double inverse = 1 / equation.grid.axes[d].step;
      for (int i = 0; i < n; i++) {
        const double rate = flow.rate[d][i];
        const double backward = slopes[2 * d][i];
        const double forward = slopes[2 * d + 1][i];
        value[i] -= rate * (rate > 0 ? forward : backward);
        pace[i] += std::abs(rate) * inverse;
      }
    }
    for (int i = 0; i < n; i++) {
      most_pace[i] = pace[i] > most_pace[i] ? pace[i] : most_pace[i];
    }
  });
  tally.pace = std::max(tally.pace, largest_size(most_pace.at, points.n));
  if (first_not_finite(out.at, points.n) >= 0) {
    equation.optimise(true, 0, pace, [&](Controls controls, Row &) {
      equation.problem.flow(t, points, controls, flow);
      equation.check_flow(t, points, controls, flow);
    });
  }
}

} // namespace

void difference_step(const Equation &equation, const Stage &stage, const Tile &tile, Points &points,
                     Row &next, Tally &tally) {
  const double *u = stage.u + tile.offset;
  const double dt = stage.dt;
  const int n = tile.n;
  Row slopes[2 * most_dimensions];
  Row h{};
  one_sided_slopes(equation, stage, tile, points, slopes);
  if (equation.s.COMMANDS == 0) {
    equation.problem.hamiltonian(stage.t, points, u, slopes, h);
    // Slopes that overflow are the scheme's fault, which the caller reports.
    const int i = first_not_finite(h.at, n);
    if (i >= 0 && std::abs(u[i]) < 1e30) {
      fail_at("Hnum", h[i], stage.t, point_of(points, i));
    }
  } else {
    upwind_hamiltonian(equation, stage.t, points, slopes, h, tally);
  }
  for (int i = 0; i < n; i++) {
    next[i] = u[i] - dt * h[i];
  }
  if (stage.discounted) {
    Row discount{};
    equation.sample(Function::discount_factor, stage.t, points, discount);
    const bool implicit = equation.s.steady();
    for (int i = 0; i < n; i++) {
      next[i] = implicit ? next[i] / (1 + dt * discount[i]) : next[i] - dt * discount[i] * u[i];
    }
  }
}

} // namespace hjb
