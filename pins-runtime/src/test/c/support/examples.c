#include "examples.h"

static void transfer_cell(const place *at, num *rows) {
  rows[0] = at->u[0] * at->u[0] / 2;
  rows[1] = at->x[1];
  rows[2] = at->u[0];
}

static void transfer_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0];
  rows[2] = at->x[1];
  rows[3] = at->right[0] - at->a;
  rows[4] = at->right[1];
}

model transfer(void) {
  return (model){.problem = {.n_states = 2, .n_controls = 1, .n_conditions = 4},
                 .formulas = {transfer_cell, transfer_ends},
                 .a = 1};
}

/* The midpoint rule is exact for a control that is constant on cells, and the best one is linear
 * in the cells' middles. */
double transfer_cost(pins_ocp *ocp, bool stops) {
  const double *zeta = column(ocp, "zeta");
  double cubes = 0;
  for (int i = (int)result(ocp, "nodes") - 1; i > 0; i--) {
    cubes += pow(zeta[i] - zeta[i - 1], 3);
  }
  return 6 / ((stops ? 1 : 4) - cubes);
}

static void bang_bang_cell(const place *at, num *rows) {
  transfer_cell(at, rows);
  rows[0] = 0;
  rows[3] = -1;
  rows[4] = 1;
  rows[5] = 1;
}

static void bang_bang_ends(const place *at, num *rows) {
  rows[0] = -at->right[0];
  rows[1] = at->x[0];
  rows[2] = at->x[1];
  rows[3] = at->right[1];
}

model bang_bang(pins_penalty_type type, double epsilon, double tolerance) {
  return (model){.problem = {.n_states = 2, .n_controls = 1, .n_conditions = 3, .n_bounds = 1},
                 .formulas = {bang_bang_cell, bang_bang_ends},
                 .bounds = {{.type = type, .epsilon = epsilon, .tolerance = tolerance}}};
}

static void bryson_denham_cell(const place *at, num *rows) {
  transfer_cell(at, rows);
  rows[3] = at->a - at->x[0];
  rows[4] = 1 + at->b * (at->x[0] + at->x[1] * at->x[1]);
}

static void bryson_denham_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0];
  rows[2] = at->x[1] - 1;
  rows[3] = at->right[0];
  rows[4] = at->right[1] + 1;
}

model bryson_denham(pins_penalty_type type, double epsilon, double tolerance) {
  return (model){.problem = {.n_states = 2, .n_controls = 1, .n_conditions = 4, .n_constraints = 1},
                 .formulas = {bryson_denham_cell, bryson_denham_ends},
                 .a = 1.0 / 9,
                 .limit = {.type = type, .active = 1, .epsilon = epsilon, .tolerance = tolerance}};
}
