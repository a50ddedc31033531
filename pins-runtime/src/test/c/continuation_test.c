/* Continuation in several phases, and the choice among them. */
#include "support/examples.h"

/* Each phase reads what the one before left: a goes from 1 to 2, then to 6, then to 5. */
static void move_target(pins_env *env, int phase, double s) {
  const double changes[] = {1, 2 * env->parameters[0], -1};
  env->parameters[0] += s * changes[phase];
}

static void note_fraction(void *context, int iteration, double residual, double fraction) {
  double *latest = context;
  EXPECT(iteration > 0 && residual >= 0 && fraction >= 0 && fraction <= 1);
  *latest = fraction;
}

static void phases(const char *method) {
  static const int ranges[][3] = {{0, 3, 5}, {0, 1, 2}, {0, 2, 6}, {1, 2, 3},
                                  {1, 9, 2}, {0, 0, 1}, {0, 3, 5}};
  double fraction = 0;
  model m = transfer();
  m.problem.n_phases = 3;
  m.problem.continuation = move_target;
  model_open(&m, method, 10);
  pins_ocp_set_callbacks(m.ocp, NULL, note_fraction, &fraction);
  for (int i = 0; i < COUNT(ranges); i++) {
    scenario("%s, phases from %d to %d", method, ranges[i][0], ranges[i][1]);
    if (i > 0) {
      set_number(m.ocp, "Solver.ns_continuation_begin", ranges[i][0]);
      set_number(m.ocp, "Solver.ns_continuation_end", ranges[i][1]);
    }
    m.a = ranges[i][2];
    if (model_solve(&m)) {
      EXPECT_NEAR(result(m.ocp, "lagrange"), m.a * m.a * transfer_cost(m.ocp, true), 1e-8);
      EXPECT(ranges[i][1] == 0 || fraction == 1);
    }
    double given = 0;
    EXPECT(pins_ocp_get_number(m.ocp, "Parameters.a", &given) == PINS_OK && given == 1);
  }
  model_close(&m);
}

static void sharpen(pins_env *env, int phase, double s) {
  double *value = phase == 0 ? &env->bounds[0].epsilon : &env->bounds[0].tolerance;
  *value *= pow(0.01, s);
}

static void sharper_penalties(const char *method) {
  scenario("%s, sharper penalties", method);
  model m = bang_bang(PINS_U_COS_LOGARITHMIC, 0.1, 0.1);
  m.problem.n_phases = 2;
  m.problem.continuation = sharpen;
  model_open(&m, method, 100);
  m.bounds[0].epsilon = m.bounds[0].tolerance = 1e-3;
  if (model_solve(&m)) {
    EXPECT_NEAR(last(m.ocp, "x"), 0.249845, 5e-7);
  }
  model_close(&m);
}

static void overshoot(pins_env *env, int phase, double s) {
  env->bounds[0].epsilon -= s * (phase + 1);
}

static void bad_values(void) {
  scenario("a phase makes epsilon negative");
  model m = bang_bang(PINS_U_LOGARITHMIC, 0.1, 0.1);
  m.problem.n_phases = 1;
  m.problem.continuation = overshoot;
  model_open(&m, "auto", 10);
  EXPECT(pins_ocp_solve(m.ocp) == PINS_BAD_DATA);
  EXPECT_CONTAINS(pins_ocp_message(m.ocp), "Controls.uControl: epsilon and tolerance must be");
  EXPECT_CONTAINS(pins_ocp_message(m.ocp), "phase 1 of the continuation");
  model_close(&m);
}

/* x' = u with |u| <= 1 from 0 to a, at a cost of b u^2. */
static void walk_cell(const place *at, num *rows) {
  rows[0] = at->b * at->u[0] * at->u[0];
  rows[1] = at->u[0];
  rows[2] = -1;
  rows[3] = rows[4] = 1;
}

static void walk_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0];
  rows[2] = at->right[0] - at->a;
}

static void go_too_far(pins_env *env, int phase, double s) {
  (void)phase;
  env->parameters[0] += 1.5 * s;
  env->parameters[1] += 99 * s;
}

static void guess_line(const pins_batch *in, pins_vec *rows) { rows[0] = in->zeta / 2; }

/* The goal gets out of reach at s = 1/3, where b = 34 and u = 1. */
static void columns_of_a_failure(void) {
  scenario("a continuation that gets stuck");
  model m = {.problem = {.n_states = 1,
                         .n_controls = 1,
                         .n_bounds = 1,
                         .n_conditions = 2,
                         .n_phases = 1,
                         .continuation = go_too_far,
                         .guess_states = guess_line},
             .formulas = {walk_cell, walk_ends},
             .a = 0.5,
             .b = 1,
             .bounds = {{.type = PINS_U_COS_LOGARITHMIC, .epsilon = 1e-3, .tolerance = 1e-3}}};
  model_open(&m, "newton", 50);
  EXPECT(pins_ocp_solve(m.ocp) == PINS_NOT_CONVERGED);
  EXPECT_NEAR(last(m.ocp, "lagrange_target"), 34, 0.05);
  model_close(&m);
}

int main(void) {
  with_each_method(phases);
  with_each_method(sharper_penalties);
  bad_values();
  columns_of_a_failure();
  return verdict();
}
