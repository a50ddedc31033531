// A model's boundary conditions, sorted by the end that they hold at.
#pragma once

#include "library.hh"

namespace hjb {

struct Conditions {
  explicit Conditions(const Library &library);

  // Rows of Library::ends. One that ties both ends counts as final.
  std::vector<int> initial;
  std::vector<int> final;

  // The guess at each end, moved onto the conditions.
  Numbers start;
  Numbers finish;

  // For each state and unknown parameter, whether no initial condition involves it.
  std::vector<bool> free;
};

} // namespace hjb
