// A problem on its grid, with the checks that turn a NaN into an error at its point.
#pragma once

#include "grid.hh"

#include <algorithm>
#include <functional>

struct pins_pool;

namespace hjb {

// What a thread keeps while it goes through its tiles.
struct Tally {
  double change = 0;                   // the largest of a value
  double pace = 0;                     // the most cells that the flow crosses in unit time
  double speeds[most_dimensions] = {}; // the largest along each axis
  double sum = 0;
};

class Equation {
public:
  Equation(const Settings &settings, const Problem &functions, int fields);

  // Shares the tiles out among the threads. The result does not depend on their number.
  Tally each_tile(const std::function<void(const Tile &, Points &, Tally &)> &work) const;

  void sample(Function function, double t, const Points &points, Row &out) const;
  void fill(Function function, double t, Field &field) const;

  // Fails if the dynamics or the cost is not finite at one of the points.
  void check_flow(double t, const Points &points, Controls controls, const Flow &flow) const;

  // Follows the dynamics with fixed controls while the equation's time falls from t to t - h.
  void follow(double t, double h, int scheme, const Points &from, Controls controls, Points &to,
              Row &cost) const;

  // The largest over the first player's controls, of the least over the second's, of what
  // `candidate` writes; with `largest` unset, the reverse. A NaN comes through.
  template <class Candidate>
  void optimise(bool largest, int n, Row &out, Candidate candidate) const {
    const double sign = largest ? 1 : -1;
    const int replies = s.game() ? second.size() : 1;
    Row a;
    Row b;
    Row value;
    Row worst;
    std::fill_n(out.at, n, -INFINITY);
    for (int i = 0; i < first.size(); i++) {
      for (int j = 0; j < replies; j++) {
        first.copy(i, a.at);
        second.copy(j, b.at);
        candidate(Controls{a.at, s.game() ? b.at : nullptr}, value);
        for (int k = 0; k < n; k++) {
          const double mine = sign * value[k];
          worst[k] = j == 0 || mine < worst[k] || std::isnan(mine) ? mine : worst[k];
        }
      }
      for (int k = 0; k < n; k++) {
        out[k] = worst[k] > out[k] || std::isnan(worst[k]) ? worst[k] : out[k];
      }
    }
    for (int k = 0; k < n; k++) {
      out[k] *= sign;
    }
  }

  const Settings &s;
  const Problem &problem;
  const Grid grid;
  const ControlSet first;
  const ControlSet second;

private:
  int tasks;
  std::unique_ptr<pins_pool, void (*)(pins_pool *)> pool;
};

// The index of the first number that is not finite, or -1.
int first_not_finite(const double *values, int n);
double largest_size(const double *values, int n);

[[noreturn]] void fail_at(const char *function, double value, double t, const Numbers &x,
                          const std::string &more = "");

} // namespace hjb
