#include "model.hh"

#include "../solution.hh"

namespace hjb {
namespace {

constexpr int most_states = 4;
constexpr double exit_factor = 4;

// By the number of axes, and by the number of controls.
constexpr double usual_cells[] = {400, 80, 32, 16, 10};
constexpr double usual_controls[] = {21, 21, 9, 5, 3};

std::string joined(const char *const *names, int count) {
  std::string all;
  for (int i = 0; i < count; i++) {
    std::string name = names[i];
    std::replace(name.begin(), name.end(), ' ', '_');
    all += (i > 0 ? " " : "") + name;
  }
  return all;
}

Vec excess(Vec value) { return value > 0 ? value : Vec{}; }

} // namespace

void Model::declare(Declarations &settings) {
  const pins_problem &problem = *library().problem;
  if (problem.n_states > most_states) {
    throw Fault{format("%s has %d states, and a grid takes a model of at most %d", problem.name,
                       problem.n_states, most_states)};
  }
  if (problem.n_states + problem.n_unknowns > most_dimensions ||
      problem.n_controls > most_dimensions) {
    throw Fault{format("%s has too many controls or unknown parameters for a grid", problem.name)};
  }
  library().setup();
  const Conditions &ends = sorted.emplace(library());
  if (library().jumps(ends.start)) {
    throw Fault{format("%s has interface conditions, which a grid cannot follow", problem.name)};
  }
  const Region &own = box.emplace(library(), ends, settings);
  const size_t dim = own.low.size();
  const double *chosen = nullptr;
  start_is_chosen = settings.chosen("initialpoint", &chosen) > 0;
  if (settings.chosen("T", &chosen) > 0) {
    throw Fault{"T is the length of the model's mesh: change that instead", "T"};
  }
  const std::pair<const char *, Numbers> defaults[] = {
      {"DIM", {static_cast<double>(dim)}},
      {"cDIM", {static_cast<double>(problem.n_controls)}},
      {"XMIN", own.low},
      {"XMAX", own.high},
      {"ND", {usual_cells[std::min(dim, std::size(usual_cells)) - 1]}},
      {"UMIN", own.least_controls},
      {"UMAX", own.most_controls},
      {"NCD", {usual_controls[std::min(problem.n_controls, 4)]}},
      {"T", {library().last_zeta - library().first_zeta}},
      {"BOUNDARY", {2}},
      {"TRAJ_METHOD", {1}},
      {"THREADS", {problem.single_threaded ? 1 : library().number("N_threads")}},
      {"initialpoint", Numbers(ends.start.data(), ends.start.data() + dim)}};
  for (const auto &[name, values] : defaults) {
    settings.numbers(name, values.data(), values.size());
  }
  // Next to a steep penalty a scheme of higher order undershoots, and makes a false optimum.
  if (settings.chosen("METHOD", &chosen) + settings.chosen("TYPE_SCHEME", &chosen) == 0) {
    for (const auto &[name, value] :
         {std::pair<const char *, double>{"TYPE_SCHEME", LF}, {"TYPE_RK", RK1}, {"CFL", 0.9}}) {
      settings.numbers(name, &value, 1);
    }
  }
  const int unknowns = static_cast<int>(dim) - problem.n_states;
  const std::string axes = joined(problem.states, problem.n_states) + (unknowns > 0 ? " " : "") +
                           joined(problem.unknowns, unknowns);
  settings.text("NAME", problem.name);
  settings.text("STATES", axes.c_str());
  settings.text("CONTROLS", joined(problem.controls, problem.n_controls).c_str());
}

bool Model::has(Function function) const {
  return function == Function::v0 || function == Function::dynamics ||
         function == Function::g_bordermix;
}

Numbers Model::whole_state(Numbers x) const {
  const Numbers &start = conditions().start;
  x.insert(x.end(), start.data() + x.size(), start.data() + start.size());
  return x;
}

double Model::final_cost(const Numbers &x) const {
  const Numbers rows = library().ends(conditions().start, whole_state(x));
  double cost = rows[0];
  for (size_t k = 0; k < conditions().final.size(); k++) {
    cost += region().final_weights[k] * std::abs(rows[conditions().final[k]]);
  }
  return cost;
}

// The value rises across the nearest face of the box, so that leaving it never pays.
double Model::exit_slope(const Numbers &x) const {
  double nearest = INFINITY;
  double slope = 0;
  for (int d = 0; d < library().problem->n_states; d++) {
    const double width = region().high[d] - region().low[d];
    const double gap = std::min(x[d] - region().low[d], region().high[d] - x[d]) / width;
    if (gap < nearest) {
      nearest = gap;
      slope = exit_factor * region().cost_scale / width;
    }
  }
  return slope;
}

void Model::sample(Function function, double, const Points &points, Row &out) const {
  Numbers x(static_cast<size_t>(points.dim));
  for (int i = 0; i < points.n; i++) {
    for (int d = 0; d < points.dim; d++) {
      x[d] = points.coordinate(d, i);
    }
    out[i] = function == Function::v0            ? final_cost(x)
             : function == Function::g_bordermix ? exit_slope(x)
                                                 : 0;
  }
}

// The rows of a cell, once its controls have been moved within their bounds.
const Vec *Model::bounded(const Library::Cell &cell, Vec *controls) const {
  const Library &model = library();
  const Vec *rows = cell();
  bool moved = false;
  for (int i = 0; i < model.problem->n_bounds; i++) {
    Vec &control = controls[model.problem->bounds[i].control];
    const Vec *limits = rows + model.bound_row(i);
    const Vec change = excess(limits[0] - control) - excess(control - limits[1]);
    control += change;
    for (int lane = 0; lane < PINS_LANES; lane++) {
      moved |= change[lane] != 0;
    }
  }
  return moved ? cell() : rows;
}

void Model::flow(double t, const Points &points, Controls controls, Flow &out) const {
  const Library &model = library();
  const pins_problem &problem = *model.problem;
  const Numbers &start = conditions().start;
  Vec state[most_dimensions];
  Vec applied[most_dimensions] = {};
  Vec rates[most_states];
  for (int d = 0; d < static_cast<int>(start.size()); d++) {
    state[d] = splat(d < points.dim ? points.x[d][0] : start[d]);
  }
  const Library::Cell cell = model.cell(model.last_zeta - t, state, applied);
  const Region &own = region();
  for (int i = 0; i < points.n; i += PINS_LANES) {
    for (int d = 0; d < (points.line ? 1 : points.dim); d++) {
      state[d] = load(points.x[d].at + i);
      for (int lane = points.n - i; lane < PINS_LANES && !points.line; lane++) {
        state[d][lane] = points.x[d][i];
      }
    }
    for (int k = 0; k < problem.n_controls && (i == 0 || own.bounds_cut); k++) {
      applied[k] = splat(controls.a[k]);
    }
    const Vec *rows = own.bounds_cut ? bounded(cell, applied) : cell();
    const Vec *rate = rows + 1;
    if (problem.n_mass > 0) {
      std::copy_n(rate, problem.n_states, rates);
      model.divide_by_mass(rows, false, rates);
      rate = rates;
    }
    Vec penalty{};
    for (const Wall &wall : own.walls) {
      penalty +=
          wall.weight * (excess(wall.low - rows[wall.row]) + excess(rows[wall.row] - wall.high));
    }
    // Beyond a wall the model's formulas need not be defined.
    auto defined = [&](Vec value) { return ((penalty > 0) & (value * 0 != 0)) ? Vec{} : value; };
    store(out.cost.at + i, defined(rows[0]) + penalty);
    for (int d = 0; d < points.dim; d++) {
      store(out.rate[d].at + i, d < problem.n_states ? defined(rate[d]) : Vec{});
    }
  }
}

void Model::admit(double t, const Points &points, double *controls) const {
  std::vector<Vec> applied = splat(Numbers(controls, controls + library().problem->n_controls));
  const std::vector<Vec> state = splat(whole_state(point_of(points, 0)));
  bounded(library().cell(library().last_zeta - t, state.data(), applied.data()), applied.data());
  for (size_t k = 0; k < applied.size(); k++) {
    controls[k] = applied[k][0];
  }
}

Numbers Model::multipliers(double t, const Numbers &x, const Numbers &controls,
                           Numbers gradient) const {
  const Library &model = library();
  if (model.problem->n_mass > 0) {
    std::vector<Vec> values = splat(gradient);
    model.divide_by_mass(
        model.cell(model.last_zeta - t, splat(whole_state(x)).data(), splat(controls).data())(),
        true, values.data());
    for (size_t d = 0; d < values.size(); d++) {
      gradient[d] = values[d][0];
    }
  }
  return gradient;
}

// Tries every grid point along the axes that the initial conditions leave free.
Numbers Model::best_start(const Solution &solution, Numbers start) const {
  const Grid &grid = solution.stepper.equation.grid;
  Numbers best = start;
  double least = INFINITY;
  int index[most_dimensions] = {};
  for (int d = 0; !start_is_chosen && d < grid.dim;) {
    for (int k = 0; k < grid.dim; k++) {
      start[k] = conditions().free[k] ? grid.axes[k].at(index[k]) : start[k];
    }
    const double cost = solution.value(solution.end, start) +
                        library().ends(whole_state(start), conditions().finish)[0];
    if (cost < least) {
      least = cost;
      best = start;
    }
    for (d = 0; d < grid.dim && (!conditions().free[d] || ++index[d] == grid.axes[d].count); d++) {
      index[d] = 0;
    }
  }
  return best;
}

} // namespace hjb
