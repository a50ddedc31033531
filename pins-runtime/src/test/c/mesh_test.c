/* Meshes of every shape, on a problem whose discrete optimum is known on any of them. */
#include "support/examples.h"

static void check_optimum(model *m, bool stops) {
  set_number(m->ocp, "BoundaryConditions.c4", stops);
  if (model_solve(m)) {
    EXPECT_NEAR(result(m->ocp, "lagrange"), transfer_cost(m->ocp, stops), 1e-8);
    EXPECT_NEAR(last(m->ocp, "x"), 1, 1e-9);
    EXPECT_NEAR(last(m->ocp, stops ? "y" : "lambda2__xo"), 0, 1e-8);
    EXPECT(result(m->ocp, "equations") == 4 * result(m->ocp, "nodes") + 3 + stops);
  }
}

/* One handle serves all sizes, so each setup replaces the memory of the one before. */
static void one_segment(const char *method) {
  static const int sizes[] = {1, 2, 3, 5, 7, 8, 9, 17, 63, 100, 1601, 4};
  model m = transfer();
  model_open(&m, method, 0);
  for (int i = 0; i < COUNT(sizes); i++) {
    scenario("%s, %d cells", method, sizes[i]);
    set_segment(m.ocp, 0, 1, "n", sizes[i]);
    check_optimum(&m, false);
    EXPECT(result(m.ocp, "nodes") == sizes[i] + 1);
    if (sizes[i] > 1) {
      check_optimum(&m, true);
    }
  }
  model_close(&m);
}

static void mixed_segments(const char *method) {
  scenario("%s, mixed segments", method);
  model m = transfer();
  model_open(&m, method, 0);
  set_number(m.ocp, "Mesh.s0", -3);
  set_segment(m.ocp, 0, 0.1, "n", 1);
  set_segment(m.ocp, 1, 0.3, "grid_size", 0.1);
  set_segment(m.ocp, 2, 0.25, "density_function.C", 11);
  set_number(m.ocp, "Mesh.segments.2.density_function.rho", 0.4);
  set_segment(m.ocp, 3, 0.25, "density_function.cheb", 6);
  set_segment(m.ocp, 4, 0.1, "grid_size", 0.03);
  check_optimum(&m, true);
  check_optimum(&m, false);
  const int cells[] = {1, 3, 11, 6, 4};
  const double ends[] = {-3, -2.9, -2.6, -2.35, -2.1, -2};
  int node = 0;
  for (int s = 0; s < COUNT(cells) && EXPECT(result(m.ocp, "nodes") == 30); s++) {
    for (int i = 0; i <= cells[s]; i++, node++) {
      double share = (double)i / cells[s];
      if (s == 2) {
        share = (1 + tanh(1.44 * (2 * share - 1)) / tanh(1.44)) / 2;
      } else if (s == 3) {
        share = (1 - cos(PINS_PI * share)) / 2;
      }
      EXPECT_NEAR(column(m.ocp, "zeta")[node], ends[s] + share * (ends[s + 1] - ends[s]), 1e-14);
      EXPECT(column(m.ocp, "i_segment")[node] == s);
    }
  }
  model_close(&m);
}

static void many_segments(const char *method) {
  scenario("%s, many segments", method);
  model m = transfer();
  model_open(&m, method, 0);
  for (int s = 0; s < 128; s++) {
    set_segment(m.ocp, s, 1.0 / 128, "n", 1 + s % 3);
  }
  check_optimum(&m, true);
  model_close(&m);
}

int main(void) {
  with_each_method(one_segment);
  with_each_method(mixed_segments);
  with_each_method(many_segments);
  return verdict();
}
