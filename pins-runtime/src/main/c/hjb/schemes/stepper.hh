// The value on the grid, and its steps in time.
#pragma once

#include "schemes.hh"

namespace hjb {

// The exit time of a point that starts outside.
constexpr double never_inside = -1e-5;

class Stepper {
public:
  // With `timed`, it keeps the minimum or the exit time.
  Stepper(const Settings &s, const Problem &problem, bool timed);

  // Applies the obstacles to u, and gives the first optimal times unless they are loaded.
  void start(bool keep_times);

  // Returns the largest change of a value.
  double step(double t, double dt);

  const Equation equation;
  Field u;
  Field times;
  Field spare; // free between steps
  double largest_discount = 0;
  double earlier_time = 0; // what a run before this one has added to the optimal times

private:
  // Sets `to` to keep u + (1 - keep) (a step from the stage).
  struct Pass {
    Stage stage;
    double keep;
    Field &to;
    const double *start; // in the last pass of a step, the time at which the step began
  };

  Tally run(const Pass &pass);
  void advance(const Pass &pass, const Tile &tile, Points &points, Tally &tally);
  void advance_parts(const Pass &pass, const Tile &tile, Points &points, Tally &tally);
  double sweep_in_place(double t, double dt);
  void clip(double t, const Tile &tile, const Points &points, Row &values) const;
  void note_times(double t, double dt, const Tile &tile, const Row &next);

  Field third;
  Field obstacles[2];
  std::vector<bool> frozen; // outside the subdomain
};

} // namespace hjb
