// The value at earlier times. It is kept in a temporary file, so that it takes no memory.
#pragma once

#include "schemes/grid.hh"

#include <cstdio>

namespace hjb {

class History {
public:
  explicit History(const Grid &of) : grid(of) {}
  History(const History &) = delete;
  History &operator=(const History &) = delete;
  ~History();

  // Of so many steps, every how many to keep.
  int interval(double steps) const;

  void add(double t, const Field &u);
  void close();

  // Linear in time between two that were kept.
  double value(double t, const Numbers &x) const;

  const Numbers &times() const { return kept; }

private:
  size_t bytes() const { return static_cast<size_t>(grid.size) * sizeof(double); }

  const Grid &grid;
  Numbers kept;
  std::FILE *file = nullptr;
  void *mapped = nullptr;
};

} // namespace hjb
