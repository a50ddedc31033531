// Vectors of doubles at any address.
#pragma once

#include "pins_ocp.h"

#include <cstring>

namespace hjb {

using Vec = pins_vec;

inline Vec splat(double value) { return Vec{} + value; }

inline Vec load(const double *from) {
  Vec value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

inline void store(double *to, Vec value) { std::memcpy(to, &value, sizeof value); }

} // namespace hjb
