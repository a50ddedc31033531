/* Guesses that leave variables at zero, or are wrong about an unknown. */
#include "support/examples.h"

#include <stddef.h>

static void expect_warning(pins_ocp *ocp, const char *cause) {
  const char *warning = pins_ocp_warning(ocp, 0);
  if (EXPECT(warning != NULL)) {
    EXPECT_CONTAINS(warning, "does not start at zero");
    EXPECT_CONTAINS(warning, cause);
  }
}

static void guess_one(const pins_batch *in, pins_vec *rows) {
  (void)in;
  rows[0] = pins_splat(1);
}

/* In terms of log(x) the best way is straight. The other states only show how they are filled. */
static void pole_cell(const place *at, num *rows) {
  rows[0] = at->u[0] * at->u[0] / (2 * at->x[0] * at->x[0]);
  rows[1] = at->u[0];
  rows[2] = rows[3] = 0;
}

static void pole_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0] - 1;
  rows[2] = at->a - at->right[0];
  rows[3] = 2 * at->right[1] - 6;
  rows[4] = at->x[2] - 7;
  rows[5] = at->x[1] - 100;
}

static void guess_third(const pins_batch *in, pins_vec *rows) { rows[2] = in->zeta; }

static void pole_at_zero(const char *method) {
  scenario("%s, a pole at zero", method);
  model m = {
      .problem = {.n_states = 3, .n_controls = 1, .n_conditions = 5, .guess_states = guess_third},
      .formulas = {pole_cell, pole_ends},
      .a = exp(1)};
  model_open(&m, method, 200);
  set_number(m.ocp, "BoundaryConditions.c5", 0);
  if (EXPECT(pins_ocp_guess(m.ocp) == PINS_OK)) {
    EXPECT_NEAR(column(m.ocp, "x")[50], 0.75 + 0.25 * m.a, 1e-12);
    EXPECT_NEAR(column(m.ocp, "y")[50], 3, 1e-12);
    EXPECT_NEAR(column(m.ocp, "z")[50], 0.25, 1e-12);
  }
  if (model_solve(&m)) {
    EXPECT_NEAR(result(m.ocp, "lagrange"), 0.5, 1e-5);
    expect_warning(m.ocp, "the Lagrange term");
  }
  model_close(&m);
}

/* The least of u - log(u) is 1. */
static void logarithm_cell(const place *at, num *rows) {
  rows[0] = at->u[0] - clog(at->u[0] * at->u[0]) / 2;
  rows[1] = at->u[0];
}

static void first_state_at_a(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0] - at->a;
}

static void control_off_zero(void) {
  scenario("the logarithm of a control");
  model m = {.problem = {.n_states = 1, .n_controls = 1, .n_conditions = 1},
             .formulas = {logarithm_cell, first_state_at_a}};
  model_open(&m, "auto", 20);
  if (model_solve(&m)) {
    EXPECT_NEAR(result(m.ocp, "lagrange"), 1, 1e-9);
    expect_warning(m.ocp, "the Lagrange term");
  }
  model_close(&m);
}

/* From rest to rest over the distance a, with |x''| <= 1, takes at least 2 sqrt(a). */
static void dash_cell(const place *at, num *rows) {
  rows[0] = at->p[0];
  rows[1] = at->p[0] * at->x[1];
  rows[2] = at->p[0] * at->u[0];
  rows[3] = -1;
  rows[4] = rows[5] = 1;
}

static model dash(void) {
  return (model){.problem = {.n_states = 2,
                             .n_controls = 1,
                             .n_unknowns = 1,
                             .n_bounds = 1,
                             .n_conditions = 4},
                 .formulas = {dash_cell, transfer().formulas[ENDS]},
                 .a = 9,
                 .bounds = {{.type = PINS_U_LOGARITHMIC, .epsilon = 1e-4, .tolerance = 1e-3}}};
}

static void positive_time(const pins_batch *in, pins_vec *rows) { rows[0] = in->p[0]; }

static void time_without_guess(void) {
  static const pins_check checks[] = {{"T > 0", 1}};
  scenario("a free time with no guess");
  model m = dash();
  m.problem.n_checks = 1;
  m.problem.checks = checks;
  m.problem.check = positive_time;
  model_open(&m, "auto", 40);
  if (model_solve(&m)) {
    EXPECT_NEAR(*pins_ocp_values(m.ocp, PINS_LIST_UNKNOWNS), 6, 1e-3);
    expect_warning(m.ocp, "T > 0");
  }
  model_close(&m);
}

/* Nothing says that T must be positive, and with a negative one the problem is unbounded. */
static void time_keeps_its_sign(double guess) {
  scenario("a free time from %g, with no admissible region", guess);
  model m = dash();
  model_open(&m, "auto", 40);
  set_text(m.ocp, "Guess.guess_type", "table");
  set_number(m.ocp, "Guess.parameters.T", guess);
  if (model_solve(&m)) {
    EXPECT_NEAR(*pins_ocp_values(m.ocp, PINS_LIST_UNKNOWNS), 6, 1e-3);
    EXPECT(result(m.ocp, "iterations") < 60);
  }
  model_close(&m);
}

/* x' = T x from 1 to a, so T = log(a), whatever the sign of its guess. */
static void decay_cell(const place *at, num *rows) {
  rows[0] = at->u[0] * at->u[0];
  rows[1] = at->p[0] * at->x[0];
}

static void decay_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0] - 1;
  rows[2] = at->right[0] - at->a;
}

static void unknown_changes_sign(void) {
  scenario("an unknown whose guess has the wrong sign");
  model m = {.problem = {.n_states = 1,
                         .n_controls = 1,
                         .n_unknowns = 1,
                         .n_conditions = 2,
                         .guess_states = guess_one,
                         .guess_unknowns = guess_one},
             .formulas = {decay_cell, decay_ends},
             .a = exp(-2)};
  model_open(&m, "interior", 200);
  if (model_solve(&m)) {
    EXPECT_NEAR(*pins_ocp_values(m.ocp, PINS_LIST_UNKNOWNS), -2, 1e-4);
    EXPECT(result(m.ocp, "iterations") < 30);
  }
  model_close(&m);
}

/* The Lotka-Volterra fishing benchmark, whose origin is an equilibrium. Its optimum is 1.344. */
static void fishing_cell(const place *at, num *rows) {
  num prey = at->x[0];
  num predators = at->x[1];
  rows[0] = 12 * ((prey - 1) * (prey - 1) + (predators - 1) * (predators - 1));
  rows[1] = 12 * prey * (1 - predators - 0.4 * at->u[0]);
  rows[2] = 12 * predators * (prey - 1 - 0.2 * at->u[0]);
  rows[3] = 0;
  rows[4] = rows[5] = 1;
}

static void fishing_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0] - 0.5;
  rows[2] = at->x[1] - 0.7;
}

static void equilibrium_at_zero(int cells) {
  scenario("an equilibrium at zero on %d cells", cells);
  model m = {.problem = {.n_states = 2, .n_controls = 1, .n_bounds = 1, .n_conditions = 2},
             .formulas = {fishing_cell, fishing_ends},
             .bounds = {{.type = PINS_U_LOGARITHMIC, .epsilon = 1e-4, .tolerance = 1e-3}}};
  model_open(&m, "auto", cells);
  if (model_solve(&m)) {
    EXPECT_NEAR(result(m.ocp, "lagrange"), 1.344, 2e-3);
  }
  model_close(&m);
}

/* The distance covered has a false peak at the guess of T = 1, and reaches a only at T = 20. */
static void peak_cell(const place *at, num *rows) {
  num share = at->p[0] / 20;
  rows[0] = at->u[0] * at->u[0];
  rows[1] = at->p[0] * cexp(-at->p[0]) + share * share * share * share;
}

static void peak_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0];
  rows[2] = at->right[0] - at->a;
}

static void short_horizon(int cells) {
  scenario("a short horizon on %d cells", cells);
  model m = {.problem = {.n_states = 1,
                         .n_controls = 1,
                         .n_unknowns = 1,
                         .n_conditions = 2,
                         .guess_unknowns = guess_one},
             .formulas = {peak_cell, peak_ends},
             .a = 1 + 20 * exp(-20)};
  model_open(&m, "auto", cells);
  if (model_solve(&m)) {
    EXPECT_NEAR(*pins_ocp_values(m.ocp, PINS_LIST_UNKNOWNS), 20, 1e-7);
  }
  model_close(&m);
}

int main(void) {
  with_each_method(pole_at_zero);
  control_off_zero();
  time_without_guess();
  for (int guess = 0; guess < 10; guess++) {
    time_keeps_its_sign(guess);
  }
  unknown_changes_sign();
  for (int cells = 130; cells < 500; cells += 270) {
    equilibrium_at_zero(cells);
    short_horizon(cells);
  }
  return verdict();
}
