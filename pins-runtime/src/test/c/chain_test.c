/* The classic method's orthogonal elimination against a dense solve. */
#include "support/expect.h"
#include "support/quadratic.h"

int main(void) {
  static const int sizes[][3] = {{1, 0, 1}, {2, 0, 0}, {2, 1, 1}, {1, 2, 3}, {3, 1, 2}, {6, 1, 2}};
  for (int i = 0; i < COUNT(sizes); i++) {
    check_chain(pins_sizes_of(sizes[i][0], sizes[i][1], sizes[i][2]), 16);
  }
  return verdict();
}
