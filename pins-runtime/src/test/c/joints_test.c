/* Conditions where segments meet. All move x from 0 to 1 with x' = u, over equal segments. */
#include "support/model.h"

static const int counts[] = {1, 2, 3, 9, 40};

/* b weighs a pull of x towards the number of its segment. */
static void cell(const place *at, num *rows) {
  num miss = at->x[0] - at->segment;
  rows[0] = (at->u[0] * at->u[0] + at->b * miss * miss) / 2;
  rows[1] = at->u[0];
}

static void ends(const place *at, num *rows) {
  rows[0] = 0;
  rows[1] = at->x[0];
  rows[2] = at->right[0] - 1;
}

static void open_joined(model *m, const char *method, int segments) {
  m->problem.n_states = m->problem.n_controls = m->problem.has_joint = 1;
  m->problem.n_conditions = 2;
  m->formulas[CELL] = cell;
  m->formulas[ENDS] = m->formulas[ENDS] ? m->formulas[ENDS] : ends;
  model_open(m, method, 0);
  for (int s = 0; s < segments; s++) {
    set_segment(m->ocp, s, 1.0 / segments, "n", 1 + s * 7 % 12);
  }
}

static void expect_cost(model *m, double cost) {
  if (model_solve(m)) {
    EXPECT_NEAR(result(m->ocp, "lagrange") + result(m->ocp, "mayer"), cost, 1e-8);
  }
  model_close(m);
}

static void stretch(const place *at, num *rows) { rows[0] = at->right[0] - at->a * at->x[0]; }

/* What segment j adds to x arrives multiplied by a to the power of the joints after it. */
static void algebraic(const char *method) {
  for (int i = 0; i < COUNT(counts); i++) {
    scenario("%s, algebraic, %d segments", method, counts[i]);
    model m = {.formulas[JOINT] = stretch, .joint_rows = 1, .a = -1.05};
    open_joined(&m, method, counts[i]);
    expect_cost(&m, counts[i] * (m.a * m.a - 1) / (2 * (pow(m.a, 2 * counts[i]) - 1)));
  }
}

static void reset(const place *at, num *rows) {
  rows[0] = at->x[0] - at->zeta;
  rows[1] = at->right[0] - at->segment;
}

static void fixed(const char *method) {
  for (int i = 0; i < COUNT(counts); i++) {
    scenario("%s, fixed, %d segments", method, counts[i]);
    model m = {.formulas[JOINT] = reset, .joint_rows = 2};
    double cost = 0;
    for (int s = 0; s < counts[i]; s++) {
      cost += counts[i] * pow((s + 1.0) / counts[i] - fmax(0, s - 1), 2) / 2;
    }
    open_joined(&m, method, counts[i]);
    expect_cost(&m, cost);
  }
}

static void free_joints(const char *method) {
  for (int i = 1; i < COUNT(counts); i++) {
    scenario("%s, free, %d segments", method, counts[i]);
    model m = {.b = 1};
    open_joined(&m, method, counts[i]);
    set_number(m.ocp, "BoundaryConditions.c2", 0);
    if (model_solve(&m)) {
      for (int node = 0; node < (int)result(m.ocp, "nodes"); node++) {
        EXPECT_NEAR(column(m.ocp, "x")[node], column(m.ocp, "i_segment")[node], 1e-8);
      }
    }
    model_close(&m);
  }
}

static void jump(const place *at, num *rows) { rows[0] = at->right[0] - at->x[0] - at->p[0]; }

static void ends_with_price(const place *at, num *rows) {
  ends(at, rows);
  rows[0] = at->p[0] * at->p[0] / 2;
}

static void unknown_jump(const char *method) {
  for (int i = 0; i < COUNT(counts); i++) {
    scenario("%s, unknown jump, %d segments", method, counts[i]);
    model m = {.problem.n_unknowns = 1, .formulas = {NULL, ends_with_price, jump}, .joint_rows = 1};
    open_joined(&m, method, counts[i]);
    expect_cost(&m, 0.5 / (1 + pow(counts[i] - 1, 2)));
  }
}

static void bend(const place *at, num *rows) {
  rows[0] = at->right[0] - at->x[0] - 0.2 * csin(at->x[0] + at->right[0]);
}

static void nonlinear(const char *method) {
  scenario("%s, nonlinear", method);
  model m = {.formulas[JOINT] = bend, .joint_rows = 1};
  open_joined(&m, method, 4);
  model_solve(&m);
  model_close(&m);
}

int main(void) {
  with_each_method(algebraic);
  with_each_method(fixed);
  with_each_method(free_joints);
  with_each_method(unknown_jump);
  with_each_method(nonlinear);
  return verdict();
}
