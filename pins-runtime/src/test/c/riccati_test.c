/* The Riccati sweeps and the coupling against a dense solve, at any size and compiled for one. */
#define PINS_STATES 3
#define PINS_UNKNOWNS 1
#define PINS_CONTROLS 2
#include "pins_kernels.h"

#include "support/expect.h"
#include "support/quadratic.h"

int main(void) {
  static const int sizes[][3] = {{1, 0, 1}, {2, 0, 1}, {2, 1, 0}, {1, 2, 3},
                                 {3, 1, 2}, {4, 0, 5}, {7, 1, 3}};
  for (int i = 0; i < COUNT(sizes); i++) {
    check_riccati(pins_sizes_of(sizes[i][0], sizes[i][1], sizes[i][2]), NULL, 24);
  }
  check_riccati(pins_sizes_of(PINS_STATES, PINS_UNKNOWNS, PINS_CONTROLS), &pins_sized_kernels, 40);
  return verdict();
}
