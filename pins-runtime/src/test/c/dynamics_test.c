/* Mass matrices, control laws, problems without derivatives, and problems without controls. */
#include "support/examples.h"

/* The transfer, multiplied by a matrix whose first pivot is zero at rest. */
static void massive_cell(const place *at, num *rows) {
  const num a[] = {at->x[1], 2 + csin(at->x[0]), 1 + at->x[0] * at->x[0], 0.3};
  rows[0] = at->u[0] * at->u[0] / 2;
  rows[1] = a[0] * at->x[1] + a[1] * at->u[0];
  rows[2] = a[2] * at->x[1] + a[3] * at->u[0];
  for (int k = 0; k < COUNT(a); k++) {
    rows[3 + k] = a[k];
  }
}

static model massive(void) {
  static const pins_entry entries[] = {{0, 0}, {0, 1}, {1, 0}, {1, 1}};
  model m = transfer();
  m.problem.n_mass = COUNT(entries);
  m.problem.mass = entries;
  m.formulas[CELL] = massive_cell;
  return m;
}

static void expect_transfer(model *m, const char *method) {
  model_open(m, method, 19);
  if (model_solve(m)) {
    EXPECT_NEAR(result(m->ocp, "lagrange"), transfer_cost(m->ocp, true), 1e-7);
    EXPECT_NEAR(column(m->ocp, "x_D")[7], column(m->ocp, "y")[7], 1e-12);
    model_check_one_step(m);
  }
  model_close(m);
}

static void mass_matrix(const char *method) {
  scenario("%s, mass matrix", method);
  model m = massive();
  expect_transfer(&m, method);
}

/* Here A^-1 f is not linear, so the derivatives of A count. */
static void swinging_cell(const place *at, num *rows) {
  massive_cell(at, rows);
  rows[1] = at->u[0] - csin(at->x[0]);
  rows[2] = at->x[1];
  rows[3] = 0.2 * at->x[1];
}

static void nonlinear_mass_matrix(const char *method) {
  scenario("%s, nonlinear mass matrix", method);
  model m = massive();
  m.formulas[CELL] = swinging_cell;
  m.a = 0.3;
  for (int differences = 0; differences < 2; differences++) {
    model_open(&m, method, 19);
    set_number(m.ocp, "FiniteDifferenceJacobian", differences);
    if (model_solve(&m)) {
      model_check_one_step(&m);
    }
    model_close(&m);
  }
}

static void massive_law(const place *at, num *rows) {
  rows[0] = -(2 + csin(at->x[0])) * at->lambda[0] - 0.3 * at->lambda[1];
}

static void wayward_law(const place *at, num *rows) {
  rows[0] = -at->lambda[1] + at->b * csin(at->x[0] + at->zeta);
}

static void control_law(const char *method) {
  scenario("%s, the optimal law", method);
  model m = transfer();
  m.formulas[LAW] = wayward_law;
  expect_transfer(&m, method);

  scenario("%s, the optimal law with a mass matrix", method);
  m = massive();
  m.formulas[LAW] = massive_law;
  expect_transfer(&m, method);

  scenario("%s, a law that is not optimal", method);
  m = transfer();
  m.formulas[LAW] = wayward_law;
  m.b = 3;
  model_open(&m, method, 19);
  EXPECT(model_solve(&m) && result(m.ocp, "lagrange") > transfer_cost(m.ocp, true) + 1e-3);
  model_close(&m);
}

static void no_derivatives(const char *method) {
  for (int patterns = 0; patterns < 2; patterns++) {
    scenario("%s, no derivatives, %s patterns", method, patterns ? "with" : "without");
    model m = massive();
    m.formulas[LAW] = patterns ? massive_law : NULL;
    m.without_derivatives = true;
    m.without_patterns = !patterns;
    expect_transfer(&m, method);

    m = bang_bang(PINS_U_LOGARITHMIC, 0.1, 0.01);
    m.without_derivatives = true;
    m.without_patterns = !patterns;
    model_open(&m, method, 20);
    model_solve(&m);
    model_close(&m);
  }
  scenario("%s, FiniteDifferenceJacobian", method);
  model m = bryson_denham(PINS_PENALTY_REGULAR, 0.05, 0.05);
  m.b = 1;
  model_open(&m, method, 20);
  set_number(m.ocp, "FiniteDifferenceJacobian", 1);
  model_solve(&m);
  model_close(&m);
}

/* x'' = a^2 x - b exp(x), from x = 1 - b to 0. */
static void layer_cell(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[1];
  rows[2] = at->a * at->a * at->x[0] - at->b * cexp(at->x[0]);
}

static void layer_ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0] - (1 - at->b);
  rows[2] = at->right[0];
}

static model layer(double a, double b) {
  return (model){.problem = {.n_states = 2, .n_conditions = 2},
                 .formulas = {layer_cell, layer_ends},
                 .a = a,
                 .b = b};
}

/* Shooting would meet a growth of exp(a). At a = 400 the midpoint rule's own matrix is singular. */
static void stiff(const char *method) {
  static const double rates[] = {30, 300, 400, 5000};
  for (int i = 0; i < COUNT(rates); i++) {
    scenario("%s, boundary layer with a = %g", method, rates[i]);
    model m = layer(rates[i], 0);
    model_open(&m, method, 200);
    double ratio = (400 - m.a) / (400 + m.a);
    bool solved = EXPECT(pins_ocp_solve(m.ocp) == PINS_OK);
    for (int node = 0; solved && node <= 200; node++) {
      EXPECT_NEAR(column(m.ocp, "x")[node],
                  (pow(ratio, node) - pow(ratio, 400 - node)) / (1 - pow(ratio, 400)), 1e-8);
    }
    model_close(&m);
  }
}

/* Bratu's problem: x(1/2) = 2 ln cosh(t/4), where t = sqrt 2 cosh(t/4). */
static void bratu(const char *method) {
  scenario("%s, Bratu", method);
  model m = layer(0, 1);
  model_open(&m, method, 200);
  if (model_solve(&m)) {
    EXPECT_NEAR(column(m.ocp, "x")[100], 2 * log(cosh(1.5171645990508 / 4)), 1e-5);
  }
  model_close(&m);
}

int main(void) {
  with_each_method(mass_matrix);
  with_each_method(nonlinear_mass_matrix);
  with_each_method(control_law);
  with_each_method(no_derivatives);
  stiff("auto");
  stiff("newton");
  with_each_method(bratu);
  return verdict();
}
