/* Unknown parameters, and conditions that tie the two ends together. */
#include "support/examples.h"

/* The transfer in the time T, at the cost T + 6/(T^3 (1 - 1/n^2)). */
static void timed_cell(const place *at, num *rows) {
  rows[0] = at->p[0] * at->u[0] * at->u[0] / 2;
  rows[1] = at->p[0] * at->x[1];
  rows[2] = at->p[0] * at->u[0];
}

static void timed_ends(const place *at, num *rows) {
  transfer().formulas[ENDS](at, rows);
  rows[0] = at->p[0];
}

static void guess_time(const pins_batch *in, pins_vec *rows) {
  (void)in;
  rows[0] = pins_splat(1.5);
}

static void guess_motion(const pins_batch *in, pins_vec *rows) {
  rows[0] = in->zeta;
  rows[1] = 1 / in->p[0];
  rows[2] = pins_splat(-1);
  rows[3] = in->zeta - 0.5;
}

static void free_time(const char *method) {
  scenario("%s, free time", method);
  model m = transfer();
  m.problem.n_unknowns = 1;
  m.problem.guess_unknowns = guess_time;
  m.problem.guess_states = guess_motion;
  m.formulas[CELL] = timed_cell;
  m.formulas[ENDS] = timed_ends;
  model_open(&m, method, 21);
  if (model_solve(&m)) {
    double time = pow(18 / (1 - 1.0 / 441), 0.25);
    EXPECT_NEAR(pins_ocp_values(m.ocp, PINS_LIST_UNKNOWNS)[0], time, 1e-8);
    EXPECT_NEAR(result(m.ocp, "mayer"), time, 1e-8);
    EXPECT_NEAR(result(m.ocp, "lagrange"), time / 3, 1e-8);
    model_check_one_step(&m);
  }
  model_close(&m);
}

static void tracking_cell(const place *at, num *rows) {
  num miss = at->x[0] - cos(2 * PINS_PI * at->zeta + 1);
  rows[0] = (miss * miss + at->u[0] * at->u[0]) / 2;
  rows[1] = at->u[0];
}

static void cyclic_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->right[0] - at->x[0];
  rows[2] = 2 * rows[1];
}

/* The answer is the tracked wave, damped by what a mean and a difference do to a wave. */
static void cyclic(const char *method) {
  scenario("%s, cyclic", method);
  model m = {.problem = {.n_states = 1, .n_controls = 1, .n_conditions = 1},
             .formulas = {tracking_cell, cyclic_ends}};
  model_open(&m, method, 25);
  double mean = cos(PINS_PI / 25);
  double difference = 50 * sin(PINS_PI / 25);
  bool solved = model_solve(&m);
  for (int i = 0; solved && i <= 25; i++) {
    EXPECT_NEAR(column(m.ocp, "x")[i],
                mean / (mean * mean + difference * difference) * cos(2 * PINS_PI * i / 25 + 1),
                1e-8);
  }
  model_close(&m);
}

static void repeated_condition(const char *method) {
  scenario("%s, a condition given twice", method);
  model m = {.problem = {.n_states = 1, .n_controls = 1, .n_conditions = 2},
             .formulas = {tracking_cell, cyclic_ends}};
  model_open(&m, method, 25);
  model_solve(&m);
  model_close(&m);
}

static void plane_cell(const place *at, num *rows) {
  rows[0] = (at->u[0] * at->u[0] + at->u[1] * at->u[1]) / 2;
  rows[1] = at->u[0];
  rows[2] = at->u[1];
}

static void circle_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0] - 3;
  rows[2] = at->x[1] - 4;
  rows[3] = at->right[0] * at->right[0] + at->right[1] * at->right[1] - 1;
}

static void guess_near(const pins_batch *in, pins_vec *rows) {
  rows[0] = 3 - 2 * in->zeta;
  rows[1] = 4 - 3.5 * in->zeta;
}

static void curved_target(const char *method) {
  scenario("%s, to the nearest point of a circle", method);
  model m = {
      .problem = {.n_states = 2, .n_controls = 2, .n_conditions = 3, .guess_states = guess_near},
      .formulas = {plane_cell, circle_ends}};
  model_open(&m, method, 10);
  if (model_solve(&m)) {
    EXPECT_NEAR(last(m.ocp, "x"), 0.6, 1e-8);
    EXPECT_NEAR(result(m.ocp, "lagrange"), 8, 1e-8);
  }
  model_close(&m);
}

static void drag_cell(const place *at, num *rows) {
  transfer().formulas[CELL](at, rows);
  rows[2] -= csin(3 * at->x[1]);
}

static void guess_far(const pins_batch *in, pins_vec *rows) {
  (void)in;
  rows[0] = pins_splat(1e9);
}

/* Errors that are small beside the guess are not small beside the solution. */
static void far_guess(const char *method) {
  scenario("%s, a guess a billion times too large", method);
  model m = transfer();
  m.formulas[CELL] = drag_cell;
  m.problem.guess_states = guess_far;
  m.a = 0.3;
  model_open(&m, method, 20);
  model_solve(&m);
  model_close(&m);
}

static void no_ends(const char *method) {
  scenario("%s, no function for the ends", method);
  model m = {.problem = {.n_states = 1, .n_controls = 1}, .formulas = {tracking_cell}};
  model_open(&m, method, 12);
  if (model_solve(&m)) {
    EXPECT_NEAR(last(m.ocp, "lambda1__xo"), 0, 1e-9);
    EXPECT(result(m.ocp, "mayer") == 0);
  }
  model_close(&m);
}

int main(void) {
  with_each_method(free_time);
  with_each_method(cyclic);
  with_each_method(repeated_condition);
  with_each_method(curved_target);
  far_guess("newton");
  with_each_method(no_ends);
  return verdict();
}
