#include "conditions.hh"

#include <cmath>
#include <functional>

namespace hjb {
namespace {

using Rows = std::function<Numbers(const Numbers &)>;

constexpr int projections = 50;

Numbers row_gradient(const Rows &rows, int row, const Numbers &x, size_t count) {
  Numbers slopes(count);
  for (size_t d = 0; d < count; d++) {
    Numbers moved = x;
    moved[d] += 1e-6 * (1 + std::abs(x[d]));
    slopes[d] = (rows(moved)[row] - rows(x)[row]) / (moved[d] - x[d]);
  }
  return slopes;
}

// Kaczmarz's method: a Newton step of least length for each row in turn.
void project(const Rows &rows, const std::vector<int> &chosen, Numbers &x, size_t count) {
  for (int round = 0; round < projections; round++) {
    for (int row : chosen) {
      const Numbers slopes = row_gradient(rows, row, x, count);
      double square = 0;
      for (double slope : slopes) {
        square += slope * slope;
      }
      const double length = rows(x)[row] / square;
      for (size_t d = 0; d < count && std::isfinite(length); d++) {
        x[d] -= length * slopes[d];
      }
    }
  }
}

// A point near x at which no slope vanishes by symmetry.
Numbers jostled(Numbers x) {
  for (size_t d = 0; d < x.size(); d++) {
    x[d] += 1e-2 * (1 + std::abs(x[d])) / (static_cast<double>(d) + M_E);
  }
  return x;
}

} // namespace

Conditions::Conditions(const Library &library)
    : start(library.guess(library.first_zeta)), finish(library.guess(library.last_zeta)),
      free(start.size(), true) {
  const pins_problem &problem = *library.problem;
  const auto states = static_cast<size_t>(problem.n_states);
  const Rows of_start = [&](const Numbers &x) { return library.ends(x, finish); };
  const Rows of_finish = [&](const Numbers &x) { return library.ends(start, x); };
  for (int row = 1; row <= problem.n_conditions; row++) {
    if (library.number(std::string("BoundaryConditions.") + problem.conditions[row - 1].name) ==
        0) {
      continue;
    }
    const Numbers left = row_gradient(of_start, row, jostled(start), states);
    const Numbers right = row_gradient(of_finish, row, jostled(finish), states);
    const bool at_start = right == Numbers(states) && left != Numbers(states);
    (at_start ? initial : final).push_back(row);
    for (size_t d = 0; d < states; d++) {
      free[d] = free[d] && left[d] == 0;
    }
  }
  project(of_start, initial, start, states);
  project(of_finish, final, finish, states);
}

} // namespace hjb
