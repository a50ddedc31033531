/* Guesses from the model, a table, a spline and an earlier solution. */
#include "support/examples.h"

static void guess_states(const pins_batch *in, pins_vec *rows) {
  for (int i = 0; i < 4; i++) {
    rows[i] = (i + 1) * in->zeta;
  }
}

static void guess_controls(const pins_batch *in, pins_vec *rows) {
  rows[0] = in->x[1] + in->lambda[0];
}

/* The mesh has 5 + 8 cells, and so 15 nodes. */
static void open_guessed(model *m, const char *type) {
  scenario("guess_type %s", type);
  *m = transfer();
  m->problem.guess_states = guess_states;
  m->problem.guess_controls = guess_controls;
  model_open(m, "auto", 0);
  set_segment(m->ocp, 0, 0.5, "n", 5);
  set_segment(m->ocp, 1, 0.5, "n", 8);
  set_text(m->ocp, "Guess.guess_type", type);
}

/* Expects a column to be c0 + c1 zeta + c2 zeta^2 on the nodes from `first` to `end`. */
static void expect_curve(pins_ocp *ocp, const char *name, int first, int end, double c0, double c1,
                         double c2) {
  for (int i = first; i < end; i++) {
    double zeta = column(ocp, "zeta")[i];
    EXPECT_NEAR(column(ocp, name)[i], c0 + zeta * (c1 + zeta * c2), 1e-12);
  }
}

static void from_model(void) {
  model m;
  open_guessed(&m, "default");
  EXPECT(pins_ocp_guess(m.ocp) == PINS_OK);
  EXPECT(result(m.ocp, "converged") == 0);
  expect_curve(m.ocp, "y", 0, 15, 0, 2, 0);
  expect_curve(m.ocp, "lambda2__xo", 0, 15, 0, 4, 0);
  expect_curve(m.ocp, "u", 7, 14, 0, 5, 0);
  set_text(m.ocp, "Guess.guess_type", "none");
  EXPECT(pins_ocp_guess(m.ocp) == PINS_OK);
  expect_curve(m.ocp, "y", 0, 15, 0, 0, 0);
  model_close(&m);
}

static void from_table(void) {
  static const double squares[] = {0, 1, 4, 9, 16, 25, 25, 49, 64, 81, 100, 121, 144, 169, 196};
  model m;
  open_guessed(&m, "table");
  set_array(m.ocp, "Guess.states.x", squares, 15);
  set_array(m.ocp, "Guess.controls.u", squares, 13);
  set_array(m.ocp, "Guess.multipliers.lambda1__xo", squares + 2, 2);
  set_array(m.ocp, "Guess.multipliers.lambda2__xo", squares + 3, 1);
  EXPECT(pins_ocp_guess(m.ocp) == PINS_OK);
  for (int i = 0; i < 15; i++) {
    EXPECT_NEAR(column(m.ocp, "x")[i], squares[i], 1e-14);
  }
  EXPECT_NEAR(column(m.ocp, "u")[3], (4 + 9) / 2.0, 1e-14);
  EXPECT_NEAR(last(m.ocp, "u"), 144, 1e-14);
  expect_curve(m.ocp, "y", 0, 15, 0, 2, 0);
  expect_curve(m.ocp, "lambda1__xo", 0, 15, 4, 5, 0);
  expect_curve(m.ocp, "lambda2__xo", 0, 15, 9, 0, 0);
  model_solve(&m);
  model_close(&m);

  open_guessed(&m, "table");
  set_array(m.ocp, "Guess.zeta", (double[]){-1, 0.25, 0.75}, 3);
  set_array(m.ocp, "Guess.states.y", (double[]){-2, 0.5, 0}, 3);
  EXPECT(pins_ocp_guess(m.ocp) == PINS_OK);
  expect_curve(m.ocp, "y", 0, 3, 0, 2, 0);
  expect_curve(m.ocp, "y", 3, 11, 0.75, -1, 0);
  expect_curve(m.ocp, "y", 11, 15, 0, 0, 0);
  model_close(&m);
}

static void from_spline(void) {
  model m;
  open_guessed(&m, "spline");
  set_array(m.ocp, "Guess.spline_set.xdata", (double[]){0, 0.2, 0.7, 1}, 4);
  set_text(m.ocp, "Guess.spline_set.headers.0", "another_column");
  set_text(m.ocp, "Guess.spline_set.headers.1", "y");
  set_text(m.ocp, "Guess.spline_set.headers.2", "u");
  set_text(m.ocp, "Guess.spline_set.spline_type.1", "cubic");
  set_text(m.ocp, "Guess.spline_set.spline_type.2", "linear");
  set_array(m.ocp, "Guess.spline_set.ydata.1", (double[]){1, 1.6, 3.1, 4}, 4);
  set_array(m.ocp, "Guess.spline_set.ydata.2", (double[]){0, -0.2, -0.7, -1}, 4);
  EXPECT(pins_ocp_guess(m.ocp) == PINS_OK);
  expect_curve(m.ocp, "x", 0, 15, 0, 1, 0);
  expect_curve(m.ocp, "y", 0, 15, 1, 3, 0);
  expect_curve(m.ocp, "u", 1, 5, 0, -1, 0);
  model_solve(&m);
  model_close(&m);
}

/* x has a well at -T and one at T, and T settles at a. The model's guess is near the upper one. */
static void wells_cell(const place *at, num *rows) {
  num miss = at->x[0] * at->x[0] - at->p[0] * at->p[0];
  rows[0] = at->u[0] * at->u[0] + miss * miss + (at->p[0] - at->a) * (at->p[0] - at->a);
  rows[1] = at->u[0];
  rows[2] = -1;
  rows[3] = rows[4] = 1;
}

static void guess_one(const pins_batch *in, pins_vec *rows) {
  (void)in;
  rows[0] = pins_splat(1.1);
}

static void expect_well(model *m, double x) {
  if (model_solve(m)) {
    EXPECT_NEAR(last(m->ocp, "x"), x, 1e-7);
  }
}

static void warm(const char *method) {
  scenario("%s, warm", method);
  model m = {.problem = {.n_states = 1,
                         .n_controls = 1,
                         .n_unknowns = 1,
                         .n_bounds = 1,
                         .guess_states = guess_one,
                         .guess_unknowns = guess_one},
             .formulas = {wells_cell},
             .a = 1,
             .bounds = {{.type = PINS_U_LOGARITHMIC, .epsilon = 0.01, .tolerance = 0.01}}};
  model_open(&m, method, 10);
  set_text(m.ocp, "Guess.guess_type", "warm");
  expect_well(&m, 1);

  set_text(m.ocp, "Guess.guess_type", "table");
  set_array(m.ocp, "Guess.states.x", (double[]){-0.95}, 1);
  set_number(m.ocp, "Guess.parameters.T", 0.9);
  EXPECT(pins_ocp_guess(m.ocp) == PINS_OK && *pins_ocp_values(m.ocp, PINS_LIST_UNKNOWNS) == 0.9);
  expect_well(&m, -1);

  set_text(m.ocp, "Guess.guess_type", "warm");
  set_number(m.ocp, "Parameters.a", m.a = 1.2);
  expect_well(&m, -1.2);

  scenario("%s, warm on another mesh", method);
  set_segment(m.ocp, 0, 0.4, "n", 3);
  set_segment(m.ocp, 1, 0.9, "n", 30);
  EXPECT(pins_ocp_guess(m.ocp) == PINS_OK);
  EXPECT_NEAR(*pins_ocp_values(m.ocp, PINS_LIST_UNKNOWNS), 1.2, 1e-7);
  EXPECT_NEAR(last(m.ocp, "x"), -1.2, 1e-7);
  expect_well(&m, -1.2);

  scenario("%s, warm by initialize", method);
  set_text(m.ocp, "Guess.guess_type", "none");
  set_text(m.ocp, "Guess.initialize", "none");
  expect_well(&m, -1.2);
  set_text(m.ocp, "Guess.guess_type", "default");
  expect_well(&m, 1.2);
  model_close(&m);
}

/* A warm start goes through the changes that scripts make between solves. */
static void warm_with_changes(const char *method) {
  scenario("%s, warm with changes", method);
  model m = bryson_denham(PINS_PENALTY_REGULAR, 0.05, 0.02);
  model_open(&m, method, 30);
  model_solve(&m);
  set_text(m.ocp, "Guess.initialize", "warm");
  model_solve(&m);
  set_number(m.ocp, "Constraints.limit.active", m.limit.active = 0);
  model_solve(&m);
  set_number(m.ocp, "Constraints.limit.active", m.limit.active = 1);
  model_solve(&m);
  set_segment(m.ocp, 0, 1, "n", 77);
  model_solve(&m);
  set_number(m.ocp, "BoundaryConditions.c4", 0);
  model_solve(&m);
  set_text(m.ocp, "Constraints.limit.subType", penalty_names[m.limit.type = PINS_BARRIER_LOG]);
  set_number(m.ocp, "Parameters.a", m.a = 0.07);
  model_solve(&m);
  model_close(&m);
}

int main(void) {
  from_model();
  from_table();
  from_spline();
  with_each_method(warm);
  with_each_method(warm_with_changes);
  return verdict();
}
