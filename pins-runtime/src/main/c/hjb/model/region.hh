// The box of states and controls on which a model is solved, and the weights of its penalties.
#pragma once

#include "conditions.hh"

namespace hjb {

// A row of Library::cell that must lie between two limits.
struct Wall {
  int row;
  double low;
  double high;
  double weight;
};

struct Region {
  // Takes from the settings what the caller has chosen, and derives the rest from the model.
  Region(const Library &library, const Conditions &conditions, const Declarations &settings);

  Numbers low;
  Numbers high;
  Numbers least_controls;
  Numbers most_controls;
  bool bounds_cut = false; // somewhere a control's bound is narrower than these

  double cost_scale = 1;   // how much the objective varies over the box
  Numbers final_weights;   // for each of Conditions::final
  std::vector<Wall> walls; // constraints, then the admissible region

private:
  void choose_states(const Library &library, const Conditions &conditions,
                     const Declarations &settings);
  void choose_controls(const Library &library, const Conditions &conditions,
                       const Declarations &settings);
  void weigh(const Library &library, const Conditions &conditions, double chosen);
};

} // namespace hjb
