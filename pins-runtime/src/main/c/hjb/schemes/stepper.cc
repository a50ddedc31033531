#include "stepper.hh"

namespace hjb {
namespace {

constexpr int most_fields = 5;
constexpr Function obstacle_functions[] = {Function::g_obstacle_tilde, Function::g_obstacle};

bool three_stages(const Settings &s) { return !s.semi_lagrangian() && s.TYPE_RK == RK3; }

bool has_obstacle(const Settings &s, int which) {
  return (which == 0 ? s.OBSTACLE_TILDE : s.OBSTACLE).on();
}

int needed_fields(const Settings &s, bool timed) { return 2 + three_stages(s) + timed; }

int kept_obstacles(const Settings &s, bool timed) {
  int wanted = s.PRECOMPUTE_OBSTACLE.on() ? has_obstacle(s, 0) + has_obstacle(s, 1) : 0;
  return std::min(wanted, most_fields - needed_fields(s, timed));
}

} // namespace

Stepper::Stepper(const Settings &s, const Problem &problem, bool timed)
    : equation(s, problem, needed_fields(s, timed) + kept_obstacles(s, timed)), u(equation.grid),
      times(timed ? Field(equation.grid) : Field()), spare(equation.grid),
      third(three_stages(s) ? Field(equation.grid) : Field()) {
  for (int which = 0, left = kept_obstacles(s, timed); which < 2 && left > 0; which++) {
    if (has_obstacle(s, which)) {
      obstacles[which] = Field(equation.grid);
      equation.fill(obstacle_functions[which], 0, obstacles[which]);
      left--;
    }
  }
  if (s.COMPUTE_IN_SUBDOMAIN.on()) {
    equation.fill(Function::g_domain, 0, spare);
    for (Index i = 0; i < equation.grid.size; i++) {
      frozen.push_back(spare.data()[i] >= 0);
    }
    if (std::find(frozen.begin(), frozen.end(), false) == frozen.end()) {
      s.COMPUTE_IN_SUBDOMAIN.refuse("= 1 leaves nothing to compute: g_domain is nowhere negative");
    }
  }
  equation.fill(Function::discount_factor, 0, spare);
  for (Index i = 0; i < equation.grid.size; i++) {
    largest_discount = std::max(largest_discount, std::abs(spare.data()[i]));
  }
}

void Stepper::start(bool keep_times) {
  const double unreached = equation.s.TOPT_TYPE.on() ? never_inside : INF;
  equation.each_tile([&](const Tile &tile, Points &points, Tally &) {
    Row values;
    std::copy_n(u.data() + tile.offset, tile.n, values.at);
    clip(0, tile, points, values);
    std::copy_n(values.at, tile.n, u.data() + tile.offset);
    for (int i = 0; !times.empty() && !keep_times && i < tile.n; i++) {
      times.data()[tile.offset + i] = values[i] <= 0 ? 0 : unreached;
    }
  });
}

void Stepper::clip(double t, const Tile &tile, const Points &points, Row &values) const {
  const int n = tile.n;
  for (int which = 0; which < 2; which++) {
    if (!has_obstacle(equation.s, which)) {
      continue;
    }
    Row limit{};
    if (obstacles[which].empty()) {
      equation.sample(obstacle_functions[which], equation.s.PRECOMPUTE_OBSTACLE.on() ? 0 : t,
                      points, limit);
    } else {
      std::copy_n(obstacles[which].data() + tile.offset, n, limit.at);
    }
    for (int i = 0; i < n; i++) {
      values[i] = which == 0 ? std::min(values[i], limit[i]) : std::max(values[i], limit[i]);
    }
  }
}

// A change of sign is placed within the step by linear interpolation.
void Stepper::note_times(double t, double dt, const Tile &tile, const Row &next) {
  const double *before = u.data() + tile.offset;
  double *time = times.data() + tile.offset;
  const bool exit = equation.s.TOPT_TYPE.on();
  const double start = earlier_time + t;
  for (int i = 0; i < tile.n; i++) {
    const bool inside = next[i] <= 0;
    const bool crossed = inside != (before[i] <= 0);
    const double crossing = start + (crossed ? dt * before[i] / (before[i] - next[i]) : 0);
    const double last = inside ? start + dt : crossed ? crossing : time[i];
    const double first = inside && time[i] >= INF ? crossing : time[i];
    time[i] = exit ? last : first;
  }
}

void Stepper::advance(const Pass &pass, const Tile &tile, Points &points, Tally &tally) {
  const double *before = u.data() + tile.offset;
  const double keep = pass.keep;
  const int n = tile.n;
  Row next;
  if (!frozen.empty() && frozen[tile.offset]) {
    std::copy_n(before, n, next.at);
  } else {
    if (equation.s.semi_lagrangian()) {
      characteristic_step(equation, pass.stage, points, next);
    } else {
      difference_step(equation, pass.stage, tile, points, next, tally);
    }
    for (int i = 0; i < n; i++) {
      next[i] += keep * (before[i] - next[i]);
    }
    if (int i = first_not_finite(next.at, n); i >= 0) {
      throw Fault{format("the value grows without bound at x = %s, t = %g: the scheme is unstable "
                         "with this step, boundary or Hnum",
                         shown(point_of(points, i)).c_str(), pass.stage.t)};
    }
    if (pass.start) {
      clip(*pass.start + pass.stage.dt, tile, points, next);
    }
  }
  if (pass.start && !times.empty()) {
    note_times(*pass.start, pass.stage.dt, tile, next);
  }
  if (pass.start && equation.s.steady()) {
    for (int i = 0; i < n; i++) {
      tally.change = std::max(tally.change, std::abs(next[i] - before[i]));
    }
  }
  std::copy_n(next.at, n, pass.to.data() + tile.offset);
}

// Cuts a tile where it meets the edge of the subdomain, outside which functions may be undefined.
void Stepper::advance_parts(const Pass &pass, const Tile &tile, Points &points, Tally &tally) {
  for (Tile part = tile; part.offset < tile.offset + tile.n; part.offset += part.n) {
    const auto first = frozen.begin() + part.offset;
    const auto end = std::find(first, frozen.begin() + tile.offset + tile.n, !*first);
    part.index[0] = tile.index[0] + static_cast<int>(part.offset - tile.offset);
    part.n = static_cast<int>(end - first);
    equation.grid.locate(part, points);
    advance(pass, part, points, tally);
  }
}

Tally Stepper::run(const Pass &pass) {
  const Settings &s = equation.s;
  if (!s.semi_lagrangian() && s.COMMANDS == 0) {
    check_cfl(equation, pass.stage.t, pass.stage.dt, declared_pace(equation, pass.stage.t));
  }
  const Tally tally = equation.each_tile([&](const Tile &tile, Points &points, Tally &own) {
    frozen.empty() ? advance(pass, tile, points, own) : advance_parts(pass, tile, points, own);
  });
  check_cfl(equation, pass.stage.t, pass.stage.dt, tally.pace);
  return tally;
}

// Gauss-Seidel: one pass from each corner of the box, each point seeing the newest values.
double Stepper::sweep_in_place(double t, double dt) {
  const Grid &grid = equation.grid;
  const Pass pass{{u.data(), t, dt, largest_discount > 0}, 0, u, &t};
  Points points;
  Tally tally;
  for (unsigned corner = 0; corner < 1U << static_cast<unsigned>(grid.dim); corner++) {
    for (Index k = 0; k < grid.size; k++) {
      Tile point{1, 0, {}};
      for (int d = 0; d < grid.dim; d++) {
        const Axis &axis = grid.axes[d];
        const int along = static_cast<int>(k / axis.stride % axis.count);
        point.index[d] =
            (corner >> static_cast<unsigned>(d) & 1U) != 0 ? axis.count - 1 - along : along;
        point.offset += point.index[d] * axis.stride;
      }
      grid.locate(point, points);
      advance(pass, point, points, tally);
    }
  }
  return tally.change;
}

// The Runge-Kutta methods are Shu and Osher's, which mix forward Euler steps.
double Stepper::step(double t, double dt) {
  const Settings &s = equation.s;
  auto from = [&](const Field &field, double share) {
    return Stage{field.data(), t + share * dt, dt, largest_discount > 0};
  };
  if (s.semi_lagrangian() && s.steady() && s.TYPE_STA_LOOP == SPECIAL) {
    return sweep_in_place(t, dt);
  }
  if (s.semi_lagrangian() || s.TYPE_RK == RK1) {
    const double change = run({from(u, 0), 0, spare, &t}).change;
    std::swap(u, spare);
    return change;
  }
  run({from(u, 0), 0, spare, nullptr});
  if (s.TYPE_RK == RK2) {
    return run({from(spare, 1), 0.5, u, &t}).change;
  }
  run({from(spare, 1), 0.75, third, nullptr});
  return run({from(third, 0.5), 1.0 / 3, u, &t}).change;
}

} // namespace hjb
