/* Defaults, and the message for each kind of bad data. */
#include "support/examples.h"

#include <string.h>

static const pins_table_spec tables[] = {{"slope", 1}};

/* It has a bound, a bilateral constraint and a table. */
static void limited_cell(const place *at, num *rows) {
  transfer().formulas[CELL](at, rows);
  rows[3] = at->x[0];
  rows[5] = -10;
  rows[6] = 10;
  rows[4] = rows[7] = 1;
}

static void read_table(const pins_batch *in, pins_vec *rows) {
  pins_vec out[3];
  pins_table_1d(in->env->tables[0], in->zeta, out);
  rows[0] = out[0];
}

static void open_limited(model *m) {
  static const char *const outputs[] = {"height"};
  *m = transfer();
  m->formulas[CELL] = limited_cell;
  m->problem.n_bounds = m->problem.n_constraints = m->problem.n_tables = m->problem.n_outputs = 1;
  m->problem.tables = tables;
  m->problem.outputs = outputs;
  m->problem.output = read_table;
  m->bounds[0] = (pins_penalty){.type = PINS_U_QUADRATIC, .epsilon = 0.01, .tolerance = 0.01};
  m->limit = (pins_penalty){PINS_PENALTY_REGULAR, 1, 1, 0.01, 0.01, -1, 2};
  model_open(m, "auto", 10);
  set_text(m->ocp, "Splines.slope.spline_type", "linear");
  set_array(m->ocp, "Splines.slope.xdata", (double[]){0, 1}, 2);
  set_array(m->ocp, "Splines.slope.ydata", (double[]){0, 3}, 2);
}

/* A setting gives a text if it has one, else a list if it has a count, else list[0]. */
typedef struct setting {
  const char *key;
  double list[3];
  int count;
  const char *text;
} setting;

static pins_status apply(pins_ocp *ocp, const setting *s) {
  if (s->text) {
    return pins_ocp_set_text(ocp, s->key, s->text);
  }
  return s->count ? pins_ocp_set_array(ocp, s->key, s->list, (size_t)s->count)
                  : pins_ocp_set_number(ocp, s->key, s->list[0]);
}

#define NUMBER(key, value) {key, {value}, 0, NULL}
#define TEXT(key, value) {key, {0}, 0, value}
#define LIST(key, count, ...) {key, {__VA_ARGS__}, count, NULL}

static const struct {
  setting settings[4];
  const char *message;
} refusals[] = {
    {{TEXT("Parameters.a", "fast")}, "Parameters.a: expected a number, found the text \"fast\""},
    {{NUMBER("Parameters.a", NAN)}, "Parameters.a: expected a number, found nan"},
    {{NUMBER("Parameters.a", -INFINITY)}, "Parameters.a: expected a number, found -inf"},
    {{LIST("Parameters.a", 2, 1, 2)}, "Parameters.a: expected a number, found a list"},
    {{NUMBER("Parameters.a.value", 1)}, "Parameters.a: expected a number, found a table"},
    {{NUMBER("Parameters", 1)}, "Parameters: expected a table of keys such as Parameters.a"},
    {{NUMBER("Mesh.segments.0", 1)}, "Mesh.segments.0: expected a table of keys such as"},
    {{TEXT("Mesh.segments.0.n.1", "a")}, "Mesh.segments.0.n: expected a whole number"},
    {{NUMBER("Mesh.segments.0.density_function", 1)},
     "Mesh.segments.0.density_function: expected a table of keys such as"},
    {{NUMBER("Mesh.segments.0.n", 0)},
     "Mesh.segments.0.n: expected a whole number from 1 to 1000000000, found 0"},
    {{NUMBER("Mesh.segments.0.n", 2.5)}, "Mesh.segments.0.n: expected a whole number"},
    {{NUMBER("Mesh.segments.0.length", -1)}, "Mesh.segments.0.length: expected a number above 0"},
    {{NUMBER("Mesh.segments.99999999999999999999.n", 1)},
     "Mesh.segments.99999999999999999999.n: a list may have at most 100000 entries"},
    {{NUMBER("Mesh.segments.2.n", 1)}, "Mesh.segments.1.length: missing"},
    {{NUMBER("Mesh.segments.1.length", 1)},
     "Mesh.segments.1: expected one of n, grid_size and density_function, found none"},
    {{NUMBER("Mesh.segments.0.grid_size", 0.1)},
     "Mesh.segments.0: expected one of n, grid_size and density_function, found several"},
    {{NUMBER("Mesh.segments.1.length", 1), NUMBER("Mesh.segments.1.grid_size", 1e-300)},
     "Mesh.segments.1: a mesh may have at most 1000000000 cells"},
    {{NUMBER("Mesh.s0", 1e17)}, "Mesh.segments.0: its nodes are too close to tell apart"},
    {{NUMBER("BoundaryConditions.c1", 2)},
     "BoundaryConditions.c1: expected true or false (SET or FREE), found 2"},
    {{TEXT("Solver.method", "")}, "Solver.method: expected one of auto, interior, newton, found"},
    {{NUMBER("Solver.tolerance", 0)}, "Solver.tolerance: expected a number above 0, found 0"},
    {{NUMBER("Solver.continuation.reduce_factor", 1)},
     "Solver.continuation.reduce_factor: expected a number above 0 and below 1, found 1"},
    {{TEXT("Controls.uControl.type", "QUAD")},
     "Controls.uControl.type: expected one of QUADRATIC, QUADRATIC2, "},
    {{NUMBER("Controls.uControl.epsilon", 1)},
     "Controls.uControl: this type needs epsilon below (1 - tolerance)^2"},
    {{NUMBER("Constraints.limit.epsilon", 0.5)},
     "Constraints.limit: this subType needs epsilon below 0.4"},
    {{NUMBER("Constraints.limit.epsilon", 1), TEXT("Constraints.limit.subType", "PENALTY_SMOOTH")},
     "Constraints.limit: this subType needs epsilon below 1"},
    {{NUMBER("Constraints.limit.min", 2)}, "Constraints.limit: min must be below max"},
    {{LIST("Scaling.equations", 1, 1)}, "Scaling.equations: expected 2 numbers above 0"},
    {{LIST("Scaling.equations", 2, 1, 0)}, "Scaling.equations: expected 2 numbers above 0"},
    {{LIST("Splines.slope.xdata", 2, 1, 0)}, "Splines.slope.xdata"},
    {{NUMBER("Splines.slope.spline_type", 1)}, "Splines.slope.spline_type: expected a text"},
    {{LIST("Guess.states.x", 2, 0, INFINITY)},
     "Guess.states.x: expected a list of finite numbers, found inf at index 1"},
    {{TEXT("Guess.guess_type", "table"), LIST("Guess.zeta", 2, 0, 1), LIST("Guess.states.x", 1, 0)},
     "Guess.states.x: expected 2 values, as Guess.zeta has, found 1"},
    {{TEXT("Guess.guess_type", "table"), LIST("Guess.zeta", 2, 1, 0), LIST("Guess.states.x", 2, 0)},
     "Guess.zeta: falls at index 1"},
    {{TEXT("Guess.guess_type", "hbj")},
     "Guess.guess_type: expected one of default, none, warm, spline, table, hjb,"},
    {{TEXT("Guess.guess_type", "hjb")}, "Guess.guess_type: only pins itself solves the grid"},
    {{TEXT("Guess.guess_type", "spline")}, "Guess.spline_set: needs headers, xdata and ydata"},
    {{TEXT("Guess.guess_type", "spline"), TEXT("Guess.spline_set.headers.0", "y"),
      TEXT("Guess.spline_set.spline_type", "linear"), LIST("Guess.spline_set.xdata", 2, 0, 1)},
     "Guess.spline_set.ydata"},
};

static void bad_values(void) {
  for (int i = 0; i < COUNT(refusals); i++) {
    scenario("refusal %d", i);
    model m;
    open_limited(&m);
    pins_status status = PINS_OK;
    for (int k = 0; k < 4 && refusals[i].settings[k].key && !status; k++) {
      status = apply(m.ocp, &refusals[i].settings[k]);
    }
    EXPECT((status ? status : pins_ocp_solve(m.ocp)) == PINS_BAD_DATA);
    const char *message = pins_ocp_message(m.ocp);
    EXPECT_CONTAINS(message, refusals[i].message);
    EXPECT(strstr(message, refusals[i].message) == message);
    /* A value that was refused has changed nothing. */
    EXPECT(!status || pins_ocp_setup(m.ocp) == PINS_OK);
    model_close(&m);
  }
}

static void missing_values(void) {
  static const setting needed[] = {NUMBER("Parameters.a", 1),
                                   TEXT("Controls.uControl.type", "u_cubic"),
                                   NUMBER("Controls.uControl.epsilon", 0.1),
                                   NUMBER("Controls.uControl.tolerance", 0.1),
                                   TEXT("Constraints.limit.subType", "BARRIER_LOG"),
                                   NUMBER("Constraints.limit.epsilon", 0.1),
                                   NUMBER("Constraints.limit.tolerance", 0.1)};
  scenario("missing values");
  model m;
  open_limited(&m);
  m.problem.n_tables = m.problem.n_outputs = 0;
  pins_ocp_clear_data(m.ocp);
  EXPECT(pins_ocp_setup(m.ocp) == PINS_BAD_DATA);
  EXPECT_CONTAINS(pins_ocp_message(m.ocp), "Mesh.segments: missing");
  set_segment(m.ocp, 0, 1, "n", 3);
  for (int i = 0; i < COUNT(needed); i++) {
    EXPECT(pins_ocp_setup(m.ocp) == PINS_BAD_DATA);
    EXPECT_CONTAINS(pins_ocp_message(m.ocp), needed[i].key);
    EXPECT_CONTAINS(pins_ocp_message(m.ocp), ": missing");
    EXPECT(apply(m.ocp, &needed[i]) == PINS_OK);
  }
  EXPECT(pins_ocp_setup(m.ocp) == PINS_OK && *pins_ocp_message(m.ocp) == '\0');
  model_close(&m);
}

static void defaults(void) {
  static const setting expected[] = {NUMBER("Solver.max_iter", 300),
                                     NUMBER("Solver.max_step_iter", 40),
                                     NUMBER("Solver.max_accumulated_iter", 800),
                                     NUMBER("Solver.tolerance", 1e-9),
                                     NUMBER("Solver.continuation.initial_step", 0.2),
                                     NUMBER("Solver.continuation.min_step", 0.001),
                                     NUMBER("Solver.continuation.reduce_factor", 0.5),
                                     NUMBER("Solver.continuation.augment_factor", 1.5),
                                     NUMBER("Solver.continuation.few_iterations", 8),
                                     NUMBER("Constraints.limit.active", 1),
                                     NUMBER("Constraints.limit.min", -1),
                                     NUMBER("Constraints.limit.max", 1),
                                     NUMBER("BoundaryConditions.c2", 1)};
  model m;
  open_limited(&m);
  pins_ocp_clear_data(m.ocp);
  double value = 0;
  for (int i = 0; i < COUNT(expected); i++) {
    scenario("the default of %s", expected[i].key);
    EXPECT(pins_ocp_get_number(m.ocp, expected[i].key, &value) == PINS_OK);
    EXPECT(value == expected[i].list[0]);
  }
  EXPECT(pins_ocp_get_number(m.ocp, "Parameters.a", &value) == PINS_NOT_AVAILABLE);
  EXPECT(pins_ocp_get_number(m.ocp, "Parameters.c", &value) == PINS_UNKNOWN_KEY);
  model_close(&m);
}

static void other_keys(void) {
  static const char *const unknown[] = {"",
                                        ".",
                                        "Parameters.ab",
                                        "Parameters.",
                                        "LU_methods",
                                        "Mesh.segments.#.n",
                                        "Mesh.segments.-1.n",
                                        "%s%n"};
  static const setting ignored[] = {TEXT("LU_method", "LU_automatic"),
                                    NUMBER("ControlSolver.max_iter", -1),
                                    LIST("OutputSplines", 1, 0), TEXT("Solver.solver", "Hyness")};
  model m;
  open_limited(&m);
  for (int i = 0; i < COUNT(unknown); i++) {
    scenario("the key \"%s\"", unknown[i]);
    EXPECT(pins_ocp_set_number(m.ocp, unknown[i], 1) == PINS_UNKNOWN_KEY);
  }
  scenario("keys without effect, and scales");
  for (int i = 0; i < COUNT(ignored); i++) {
    EXPECT(apply(m.ocp, &ignored[i]) == PINS_OK);
  }
  EXPECT(pins_ocp_set_flag(m.ocp, "Parameters.a", 1) == PINS_BAD_DATA);
  EXPECT_CONTAINS(pins_ocp_message(m.ocp), "found true");
  set_number(m.ocp, "Scaling.states.x", 0.01);
  set_array(m.ocp, "Scaling.equations", (double[]){0.1, 5}, 2);
  model_solve(&m);
  model_close(&m);
}

static void changing_tables(void) {
  scenario("a table changes, and goes bad between warm starts");
  model m;
  open_limited(&m);
  set_text(m.ocp, "Guess.guess_type", "warm");
  EXPECT(model_solve(&m) && last(m.ocp, "height") == 3);
  set_array(m.ocp, "Splines.slope.ydata", (double[]){0, 4}, 2);
  EXPECT(pins_ocp_solve(m.ocp) == PINS_OK);
  set_array(m.ocp, "Splines.slope.ydata", (double[]){0}, 1);
  EXPECT(pins_ocp_solve(m.ocp) == PINS_BAD_DATA && pins_ocp_solve(m.ocp) == PINS_BAD_DATA);
  set_array(m.ocp, "Splines.slope.ydata", (double[]){0, 5}, 2);
  set_segment(m.ocp, 0, 1, "n", 15);
  EXPECT(model_solve(&m) && last(m.ocp, "height") == 5);
  model_close(&m);
}

int main(void) {
  bad_values();
  missing_values();
  defaults();
  other_keys();
  changing_tables();
  return verdict();
}
