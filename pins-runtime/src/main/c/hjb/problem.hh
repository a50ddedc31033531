// What the engine asks of a problem. Functions work on many points at once, so that an input
// file's own are inlined into loops that the compiler can vectorise.
#pragma once

#include "pins_ocp.h"
#include "setting_list.hh"

#include <cstddef>
#include <vector>

namespace hjb {

class Solution;
using Numbers = std::vector<double>;

constexpr int most_dimensions = 16;
constexpr int tile_points = 128;

// A number for each point of a tile.
struct alignas(64) Row {
  double at[tile_points];

  double &operator[](int i) { return at[i]; }
  const double &operator[](int i) const { return at[i]; }
};

constexpr int whole_vectors(int n) { return (n + PINS_LANES - 1) / PINS_LANES * PINS_LANES; }

struct Points {
  int dim;
  int n;
  // Only x[0] varies, and it repeats its last value up to a whole vector. The other coordinates
  // are in x[d][0], which lets the compiler take what depends on them out of the loop.
  bool line;
  Row x[most_dimensions];

  double coordinate(int d, int i) const { return x[d][line && d > 0 ? 0 : i]; }
};

// The controls of both players. Input files take them as pointers to mutable numbers.
struct Controls {
  double *a;
  double *b; // null with one player
};

struct Flow {
  Row rate[most_dimensions];
  Row cost;
};

enum class Function {
#define PINS_HJB_FUNCTION(name) name,
  PINS_HJB_FUNCTIONS(PINS_HJB_FUNCTION)
#undef PINS_HJB_FUNCTION
};

// The two-way traffic between the settings and an input file's variables.
class Declarations {
public:
  virtual ~Declarations() = default;
  // What the command line or a script gives for a setting; returns how many numbers.
  virtual size_t chosen(const char *name, const double **values) const = 0;
  virtual void numbers(const char *name, const double *values, size_t count) = 0;
  virtual void text(const char *name, const char *value) = 0;
};

class Problem {
public:
  virtual ~Problem() = default;

  virtual void declare(Declarations &settings) = 0;
  virtual bool has(Function function) const = 0;

  // A function of the place and perhaps the time. g_bordermix finds its third argument in `out`.
  virtual void sample(Function function, double t, const Points &points, Row &out) const = 0;
  virtual void flow(double t, const Points &points, Controls controls, Flow &out) const = 0;

  // Hnum on a line. slopes[2 d] is the backward derivative along axis d, and the next the forward.
  virtual void hamiltonian(double, const Points &, const double *, const Row *, Row &) const {}
  virtual void speed_bounds(double, double *) const {}

  // funcY into the rates, and funcR into the cost.
  virtual void diffuse(double, const Points &, double *, int, double, double, Flow &) const {}
  virtual void adverse_control(double, const double *, double *) const {}

  // Moves controls into the bounds that hold at a point.
  virtual void admit(double, const Points &, double *) const {}

  // Where the trajectory of an initial point begins, for a problem that leaves part of it free.
  virtual Numbers best_start(const Solution &, Numbers start) const { return start; }
  virtual void finish() {}
};

// Answers the requests on standard input, and returns the exit code.
int serve(Problem &problem, int argc, char **argv);

} // namespace hjb
