#include "schemes.hh"

namespace hjb {
namespace {

// How far each point lies beyond the outermost grid points, in cells. False if none does.
bool cells_outside(const Grid &grid, const Points &feet, Row &cells) {
  const int n = feet.n;
  std::fill_n(cells.at, n, 0);
  for (int d = 0; d < grid.dim; d++) {
    const Axis axis = grid.axes[d];
    const double last = axis.at(axis.count - 1);
    const double inverse = axis.periodic ? 0 : 1 / axis.step;
    for (int i = 0; i < n; i++) {
      const double beyond = std::max(axis.first - feet.x[d][i], feet.x[d][i] - last) * inverse;
      cells[i] = beyond > 1e-9 && beyond > cells[i] ? beyond : cells[i];
    }
  }
  return largest_size(cells.at, n) > 0;
}

// The value at the feet of the characteristics, which the boundary condition gives outside.
void value_at(const Equation &equation, const Stage &stage, const Points &feet, Row &out) {
  const Grid &grid = equation.grid;
  const int boundary = equation.s.BOUNDARY.whole();
  interpolate(grid, stage.u, feet, out, boundary == 3);
  Row cells;
  if (boundary == 3 || !cells_outside(grid, feet, cells)) {
    return;
  }
  Points outside;
  Row given;
  Row distance;
  // With MESH = 0 half a cell lies between the outermost points and the boundary.
  auto share = [&](int i) { return equation.s.MESH.on() ? 1 : std::min(1.0, 2 * cells[i]); };
  int which[tile_points];
  int n = 0;
  for (int i = 0; i < feet.n; i++) {
    if (cells[i] > 0) {
      distance[n] = 0;
      for (int d = 0; d < grid.dim; d++) {
        const Axis &axis = grid.axes[d];
        const double x = feet.x[d][i];
        const double edge = axis.periodic ? x : std::clamp(x, axis.first, axis.at(axis.count - 1));
        const double face = x < edge ? axis.low : x > edge ? axis.high : x;
        outside.x[d][n] = boundary == 2 ? face : edge + (x - edge) / share(i);
        distance[n] += std::abs(x - edge);
      }
      given[n] = out[i];
      which[n++] = i;
    }
  }
  outside.dim = grid.dim;
  outside.n = n;
  outside.line = false;
  const Function functions[] = {Function::v0, Function::g_border, Function::g_bordermix};
  equation.sample(functions[boundary], stage.t, outside, given);
  for (int k = 0; k < n; k++) {
    const int i = which[k];
    out[i] += boundary == 2 ? distance[k] * given[k] : share(i) * (given[k] - out[i]);
  }
}

// The mean over the 2 PARAMP points that funcY gives, plus the cost; `rate` takes funcR.
void diffusion(const Equation &equation, const Stage &stage, const Points &points,
               Controls controls, Row &value, Row &rate) {
  const int n = points.n;
  const int count = 2 * equation.s.PARAMP.whole();
  const double t = stage.t + stage.dt;
  Flow flow;
  Points feet;
  Row there;
  equation.problem.flow(t, points, controls, flow);
  equation.check_flow(t, points, controls, flow);
  for (int i = 0; i < n; i++) {
    value[i] = stage.dt * flow.cost[i];
  }
  feet.dim = points.dim;
  feet.n = n;
  feet.line = false;
  for (int k = 0; k < count; k++) {
    equation.problem.diffuse(t, points, controls.a, k / 2, k % 2 ? 1 : -1, stage.dt, flow);
    for (int d = 0; d <= points.dim; d++) {
      const Row &row = d < points.dim ? flow.rate[d] : flow.cost;
      if (int i = first_not_finite(row.at, n); i >= 0) {
        fail_at(d < points.dim ? "funcY" : "funcR", row[i], t, point_of(points, i));
      }
      std::copy_n(row.at, n, d < points.dim ? feet.x[d].at : rate.at);
    }
    value_at(equation, stage, feet, there);
    for (int i = 0; i < n; i++) {
      value[i] += there[i] / count;
    }
  }
}

} // namespace

// u(t + h, x) = best over the controls of (u(t, foot) + cost) / (1 + h (lambda + r))
void characteristic_step(const Equation &equation, const Stage &stage, const Points &points,
                         Row &next) {
  const int n = points.n;
  const double h = stage.dt;
  const bool diffuses = equation.s.ORDER == 2;
  Row discount{};
  Row rate{};
  if (stage.discounted) {
    equation.sample(Function::discount_factor, stage.t, points, discount);
  }
  equation.optimise(!equation.s.minimises(), n, next, [&](Controls controls, Row &value) {
    if (diffuses) {
      diffusion(equation, stage, points, controls, value, rate);
    } else {
      Points feet;
      Row cost;
      equation.follow(stage.t + h, h, equation.s.TYPE_RK.whole(), points, controls, feet, cost);
      value_at(equation, stage, feet, value);
      for (int i = 0; i < n; i++) {
        value[i] += cost[i];
      }
    }
    for (int i = 0; i < n && (diffuses || stage.discounted); i++) {
      value[i] /= 1 + h * (discount[i] + rate[i]);
    }
  });
}

} // namespace hjb
