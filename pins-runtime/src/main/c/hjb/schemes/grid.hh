// A Cartesian grid, stored with the first axis fastest and without ghost cells.
#pragma once

#include "../settings.hh"

#include <cstdint>
#include <memory>

namespace hjb {

using Index = std::int64_t;

struct Axis {
  double low;
  double high;
  double first; // the coordinate of point 0
  double step;
  int count;
  int listed; // in files, where a periodic axis with MESH = 1 repeats its first point
  bool periodic;
  Index stride;

  double at(int i) const { return first + i * step; }
};

// Neighbouring points along the first axis.
struct Tile {
  int n;
  Index offset;
  int index[most_dimensions];
};

struct Grid {
  // Refuses a grid whose fields would not fit in memory.
  Grid(const Settings &s, int fields);

  Tile tile(Index number) const;
  void locate(const Tile &tile, Points &points) const;
  bool contains(const Numbers &x) const;

  int dim;
  Axis axes[most_dimensions] = {};
  Index size = 1;
  Index tiles = 0;

private:
  int pieces = 0; // tiles in a row
  int width = 0;
};

// A number for each point, with room to read a whole vector at the last.
class Field {
public:
  Field() = default;
  explicit Field(const Grid &grid) : numbers(static_cast<size_t>(grid.size) + PINS_LANES) {}

  bool empty() const { return numbers.empty(); }
  double *data() { return numbers.data(); }
  const double *data() const { return numbers.data(); }

private:
  Numbers numbers;
};

Numbers point_of(const Points &points, int i);
void set_point(Points &points, const Numbers &x);

// Multilinear in each cell. Beyond the outer points it is constant, or with `extend` linear.
// Values above `cap` count as `cap`.
void interpolate(const Grid &grid, const double *field, const Points &points, Row &out,
                 bool extend = false, double cap = INFINITY);
double interpolate(const Grid &grid, const double *field, const Numbers &x, double cap = INFINITY);

// All the points of a box of controls.
class ControlSet {
public:
  ControlSet(const Setting &low, const Setting &high, const Setting &counts);

  int size() const { return count; }
  int dim() const { return width; }
  // An input file may write to its controls, so each use has a copy.
  void copy(int which, double *to) const;

private:
  int width;
  int count = 1;
  Numbers values;
};

} // namespace hjb
