#include "library.hh"

#include "../session.hh"

#include <dlfcn.h>

#define PINS_HJB_ENTRY(name) find<decltype(pins_ocp_##name)>("pins_ocp_" #name)

namespace hjb {
namespace {

Numbers first_lanes(const std::vector<Vec> &rows) {
  Numbers values;
  values.reserve(rows.size());
  for (const Vec &row : rows) {
    values.push_back(row[0]);
  }
  return values;
}

} // namespace

std::vector<Vec> splat(const Numbers &values) {
  std::vector<Vec> lanes;
  lanes.reserve(values.size());
  for (double value : values) {
    lanes.push_back(splat(value));
  }
  return lanes;
}

template <class Type> Type *Library::find(const char *name) const {
  void *address = dlsym(code, name);
  if (!address) {
    throw Fault{format("the library lacks %s: build it again", name)};
  }
  return reinterpret_cast<Type *>(address);
}

Library::Library(const std::string &path) : code(dlopen(path.c_str(), RTLD_NOW)) {
  if (!code) {
    throw Fault{dlerror()};
  }
  problem = PINS_HJB_ENTRY(problem)();
  if (problem->lanes != PINS_LANES) {
    throw Fault{"the library was compiled for other vector instructions: set the same in CFLAGS"};
  }
  ocp = PINS_HJB_ENTRY(create)(problem);
  if (!ocp) {
    throw std::bad_alloc();
  }
  env = PINS_HJB_ENTRY(env)(ocp);
}

void Library::require(pins_status status) const {
  if (status != PINS_OK && status != PINS_UNKNOWN_KEY) {
    throw Fault{PINS_HJB_ENTRY(message)(ocp)};
  }
}

void Library::set(const std::string &kind, const std::string &key, const std::string &value) {
  const Numbers numbers = numbers_in(value);
  const char *name = key.c_str();
  require(kind == "text"    ? PINS_HJB_ENTRY(set_text)(ocp, name, value.c_str())
          : kind == "array" ? PINS_HJB_ENTRY(set_array)(ocp, name, numbers.data(), numbers.size())
          : kind == "flag"  ? PINS_HJB_ENTRY(set_flag)(ocp, name, numbers.at(0) != 0)
                            : PINS_HJB_ENTRY(set_number)(ocp, name, numbers.at(0)));
}

double Library::number(const std::string &key) const {
  double value = NAN;
  return PINS_HJB_ENTRY(get_number)(ocp, key.c_str(), &value) == PINS_OK ? value : NAN;
}

void Library::check() const { require(PINS_HJB_ENTRY(setup)(ocp)); }

void Library::setup() {
  check();
  first_zeta = last_zeta = number("Mesh.s0");
  for (int k = 0; number(format("Mesh.segments.%d.length", k)) > 0; k++) {
    last_zeta += number(format("Mesh.segments.%d.length", k));
    joints.push_back(last_zeta);
  }
  joints.pop_back();
}

pins_batch Library::batch(double zeta, const Vec *state) const {
  static const Vec no_multipliers[most_dimensions] = {};
  const auto passed = std::upper_bound(joints.begin(), joints.end(), zeta) - joints.begin();
  pins_batch in{};
  in.zeta = in.zeta_right = splat(zeta);
  in.segment = splat(static_cast<double>(passed));
  in.env = env;
  in.x = in.x_right = state;
  in.p = state + problem->n_states;
  in.lambda = no_multipliers;
  return in;
}

Library::Cell Library::cell(double zeta, const Vec *state, const Vec *controls) const {
  thread_local std::vector<Vec> rows;
  rows.resize(static_cast<size_t>(problem->cell.n_rows) + problem->n_checks);
  pins_batch in = batch(zeta, state);
  in.u = controls;
  return {in, *problem, rows.data()};
}

// Gauss-Jordan elimination, with each lane choosing its own pivots.
void Library::divide_by_mass(const Vec *rows, bool transposed, Vec *values) const {
  const int n = problem->n_states;
  const Vec *entries = rows + problem->cell.n_rows - problem->n_mass;
  Vec a[most_dimensions][most_dimensions + 1];
  for (int i = 0; i < n; i++) {
    std::fill_n(a[i], n, Vec{});
    a[i][n] = values[i];
  }
  for (int k = 0; k < problem->n_mass; k++) {
    const auto [row, column] = problem->mass[k];
    (transposed ? a[column][row] : a[row][column]) = entries[k];
  }
  for (int k = 0; k < n; k++) {
    for (int i = k + 1; i < n; i++) {
      const auto larger = a[i][k] * a[i][k] > a[k][k] * a[k][k];
      for (int j = k; j <= n; j++) {
        const Vec upper = a[k][j];
        a[k][j] = larger ? a[i][j] : upper;
        a[i][j] = larger ? upper : a[i][j];
      }
    }
    for (int i = 0; i < n; i++) {
      const Vec share = i == k ? Vec{} : a[i][k] / a[k][k];
      for (int j = k; j <= n; j++) {
        a[i][j] -= share * a[k][j];
      }
    }
  }
  for (int i = 0; i < n; i++) {
    values[i] = a[i][n] / a[i][i];
  }
}

Numbers Library::ends(const Numbers &left, const Numbers &right) const {
  const std::vector<Vec> start = splat(left);
  const std::vector<Vec> finish = splat(right);
  std::vector<Vec> rows(static_cast<size_t>(problem->n_conditions) + 1);
  pins_batch in = batch(first_zeta, finish.data());
  in.x = start.data();
  in.zeta_right = splat(last_zeta);
  if (problem->ends.values) {
    problem->ends.values(&in, rows.data());
  }
  return first_lanes(rows);
}

bool Library::jumps(const Numbers &state) const {
  const std::vector<Vec> both = splat(state);
  std::vector<Vec> rows(static_cast<size_t>(problem->joint.n_rows));
  for (size_t k = 0; problem->has_joint && k < joints.size(); k++) {
    pins_batch in = batch(joints[k], both.data());
    in.segment = splat(static_cast<double>(k));
    problem->joint.values(&in, rows.data());
    if (problem->joint.n_rows != problem->n_states ||
        largest_size(first_lanes(rows).data(), problem->joint.n_rows) > 0) {
      return true;
    }
  }
  return false;
}

Numbers Library::guess(double zeta) const {
  const int n = problem->n_states;
  std::vector<Vec> state(static_cast<size_t>(n) + problem->n_unknowns);
  std::vector<Vec> rows(2 * static_cast<size_t>(n));
  const pins_batch in = batch(zeta, state.data());
  if (problem->guess_unknowns) {
    problem->guess_unknowns(&in, state.data() + n);
  }
  if (problem->guess_states) {
    problem->guess_states(&in, rows.data());
  }
  std::copy_n(rows.begin(), n, state.begin());
  return first_lanes(state);
}

} // namespace hjb
