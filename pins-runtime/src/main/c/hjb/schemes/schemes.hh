// One explicit step of each method, on the points of a tile.
#pragma once

#include "equation.hh"

namespace hjb {

struct Stage {
  const double *u;
  double t; // the time of u
  double dt;
  bool discounted; // discount_factor is not zero everywhere
};

// slopes.cc: the backward and forward derivatives along each axis, by LF, ENO2 or WENO5.
// It moves the points to reach the boundary, and puts them back.
void one_sided_slopes(const Equation &equation, const Stage &stage, const Tile &tile,
                      Points &points, Row *slopes);

// finite_differences.cc: a forward Euler step.
void difference_step(const Equation &equation, const Stage &stage, const Tile &tile, Points &points,
                     Row &next, Tally &tally);

// semi_lagrangian.cc
void characteristic_step(const Equation &equation, const Stage &stage, const Points &points,
                         Row &next);

// time_step.cc: the sum over the axes of compute_Hconst's bound over the spacing.
double declared_pace(const Equation &equation, double t);

// DT, or else the step that CFL gives. `discount` is the largest discount factor.
double choose_time_step(const Equation &equation, double discount);

// Fails if a step crosses more than one cell.
void check_cfl(const Equation &equation, double t, double dt, double pace);

} // namespace hjb
