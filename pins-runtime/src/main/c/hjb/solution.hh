// A solved equation: its value, its feedback law and its trajectories.
#pragma once

#include "history.hh"
#include "schemes/stepper.hh"

namespace hjb {

// A row for each time. The last row repeats the controls of the one before.
struct Trajectory {
  Numbers t;
  std::vector<Numbers> x;
  std::vector<Numbers> controls; // the first player's, then the second's
  bool success = false;
  std::string ending;
};

// Times are the equation's, which is the time to go, except on the clock of a trajectory.
class Solution {
public:
  Solution(const Settings &s, const Problem &problem, bool timed)
      : stepper(s, problem, timed), history(stepper.equation.grid) {}

  double value(double t, const Numbers &x) const;
  Numbers gradient(double t, const Numbers &x) const;
  double optimal_time(const Numbers &x) const;

  // The controls that the value asks for.
  Numbers feedback(double t, const Numbers &x) const;

  Numbers initial_point(int which) const;

  // By TRAJ_METHOD, from time_TRAJ_START.
  Trajectory trajectory(const Numbers &start) const;

  Stepper stepper;
  History history;
  double dt = 0;
  double end = 0; // the time reached

private:
  struct Move {
    Numbers controls;
    Numbers x;
    double score;
  };

  Move best_move(bool by_value, double t, double h, double clock, const Numbers &x) const;
  Move try_move(bool by_value, double t, double h, const Numbers &x, Numbers controls) const;
  double first_clock(const Numbers &x) const;
  const char *ending(double clock, const Numbers &x, bool &success) const;
};

} // namespace hjb
