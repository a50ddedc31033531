#include "region.hh"

#include <algorithm>
#include <cmath>

namespace hjb {
namespace {

constexpr int guess_samples = 32;
constexpr int box_samples = 2048;
constexpr double margin = 0.5;

// A penalty is exact once its weight passes the multiplier, which is of the order of the cost
// over the condition's range. More would only steepen the kink that the grid has to resolve.
constexpr double final_factor = 2;
constexpr double wall_factor = 5;

struct Range {
  double low = INFINITY;
  double high = -HUGE_VAL;

  void add(double value) {
    if (std::isfinite(value)) {
      low = std::min(low, value);
      high = std::max(high, value);
    }
  }
  double width() const { return std::max(high - low, 0.0); }
};

Numbers chosen(const Declarations &settings, const char *name) {
  const double *values = nullptr;
  const size_t count = settings.chosen(name, &values);
  return {values, values + count};
}

// One number stands for all the components.
void replace(const Declarations &settings, const char *name, Numbers &values) {
  const Numbers given = chosen(settings, name);
  if (given.size() > 1 && given.size() != values.size()) {
    throw Fault{format("%s has %zu values where %zu are needed", name, given.size(), values.size()),
                name};
  }
  for (size_t i = 0; !given.empty() && i < values.size(); i++) {
    values[i] = given[i % given.size()];
  }
}

// Sample k of a sequence that fills a box evenly: multiples of the roots of primes, modulo 1.
Numbers spread_point(const Numbers &low, const Numbers &high, int k, size_t first_prime,
                     Numbers point) {
  static const double primes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59};
  for (size_t d = 0; d < low.size(); d++) {
    const double share = std::fmod(k * std::sqrt(primes[(first_prime + d) % std::size(primes)]), 1);
    point[d] = low[d] + share * (high[d] - low[d]);
  }
  return point;
}

} // namespace

Region::Region(const Library &library, const Conditions &conditions, const Declarations &settings) {
  choose_states(library, conditions, settings);
  choose_controls(library, conditions, settings);
  const Numbers penalty = chosen(settings, "PENALTY");
  weigh(library, conditions, penalty.empty() ? 0 : penalty[0]);
}

void Region::choose_states(const Library &library, const Conditions &conditions,
                           const Declarations &settings) {
  const size_t all = conditions.start.size();
  const bool with_unknowns =
      chosen(settings, "XMIN").size() == all || chosen(settings, "XMAX").size() == all;
  std::vector<Range> ranges(with_unknowns ? all : static_cast<size_t>(library.problem->n_states));
  double widest = 0;
  for (size_t d = 0; d < ranges.size(); d++) {
    for (int k = 0; k <= guess_samples; k++) {
      const double length = library.last_zeta - library.first_zeta;
      ranges[d].add(library.guess(library.first_zeta + length * k / guess_samples)[d]);
    }
    ranges[d].add(conditions.start[d]);
    ranges[d].add(conditions.finish[d]);
    widest = std::max(widest, ranges[d].width());
  }
  for (const Range &range : ranges) {
    // A state that is guessed as a constant may still go anywhere.
    const double room = range.width() > 1e-9 * widest
                            ? margin * range.width()
                            : std::max(widest > 0 ? widest : 1, margin * std::abs(range.low));
    low.push_back(range.low - room);
    high.push_back(range.high + room);
  }
  replace(settings, "XMIN", low);
  replace(settings, "XMAX", high);
}

void Region::choose_controls(const Library &library, const Conditions &conditions,
                             const Declarations &settings) {
  const pins_problem &problem = *library.problem;
  const std::vector<Vec> rest(static_cast<size_t>(problem.n_controls));
  std::vector<Range> lower(rest.size());
  std::vector<Range> upper(rest.size());
  for (int k = 0; k < box_samples && problem.n_bounds > 0; k++) {
    const double zeta = spread_point({library.first_zeta}, {library.last_zeta}, k, 0, {0})[0];
    const Numbers state = spread_point(low, high, k, 1, conditions.start);
    const Vec *rows = library.cell(zeta, splat(state).data(), rest.data())();
    for (int i = 0; i < problem.n_bounds; i++) {
      lower[problem.bounds[i].control].add(rows[library.bound_row(i)][0]);
      upper[problem.bounds[i].control].add(rows[library.bound_row(i) + 1][0]);
    }
  }
  for (size_t i = 0; i < rest.size(); i++) {
    least_controls.push_back(lower[i].low);
    most_controls.push_back(upper[i].high);
  }
  replace(settings, "UMIN", least_controls);
  replace(settings, "UMAX", most_controls);
  for (int i = 0; i < problem.n_controls; i++) {
    bounds_cut |= least_controls[i] < lower[i].high || most_controls[i] > upper[i].low;
    if (!std::isfinite(least_controls[i] - most_controls[i])) {
      throw Fault{format("UMIN and UMAX must be given, since the control %s has no bound",
                         problem.controls[i]),
                  std::isfinite(least_controls[i]) ? "UMAX" : "UMIN"};
    }
  }
}

void Region::weigh(const Library &library, const Conditions &conditions, double chosen_weight) {
  const pins_problem &problem = *library.problem;
  std::vector<Range> cell(static_cast<size_t>(problem.cell.n_rows) + problem.n_checks);
  std::vector<Range> ends(static_cast<size_t>(problem.n_conditions) + 1);
  for (int k = 0; k < box_samples; k++) {
    const double zeta = spread_point({library.first_zeta}, {library.last_zeta}, k, 0, {0})[0];
    const Numbers state = spread_point(low, high, k, 1, conditions.start);
    const Numbers controls =
        spread_point(least_controls, most_controls, k, 1 + low.size(), least_controls);
    const Vec *rows = library.cell(zeta, splat(state).data(), splat(controls).data())();
    for (size_t row = 0; row < cell.size(); row++) {
      cell[row].add(rows[row][0]);
    }
    const Numbers at_end = library.ends(conditions.start, state);
    for (size_t row = 0; row < ends.size(); row++) {
      ends[row].add(at_end[row]);
    }
  }
  const double length = library.last_zeta - library.first_zeta;
  const double spread = length * cell[0].width() + ends[0].width();
  cost_scale = spread > 0 ? spread : 1;
  auto weight = [&](double factor, double size) {
    return chosen_weight > 0 ? chosen_weight : size > 0 ? factor * cost_scale / size : 0;
  };
  for (int row : conditions.final) {
    final_weights.push_back(weight(final_factor, ends[row].width()));
  }
  auto add_wall = [&](int row, double least, double most) {
    const Range &range = cell[row];
    const double depth = std::max({least - range.low, range.high - most, 0.01 * range.width()});
    walls.push_back({row, least, most, weight(wall_factor / length, depth)});
  };
  for (int i = 0; i < problem.n_constraints; i++) {
    const pins_penalty &limits = library.env->constraints[i];
    if (limits.active) {
      add_wall(library.constraint_row(i), limits.bilateral ? limits.min : 0,
               limits.bilateral ? limits.max : INFINITY);
    }
  }
  for (int i = 0; i < problem.n_checks; i++) {
    add_wall(problem.cell.n_rows + i, 0, INFINITY);
  }
}

} // namespace hjb
