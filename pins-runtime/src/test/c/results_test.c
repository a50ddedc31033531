/* The columns of a solution, post-processing, the log and the doctor. */
#include "support/examples.h"

#include <string.h>

static void output(const pins_batch *in, pins_vec *rows) {
  rows[0] = in->x[0] * in->u[0] + in->lambda[1] + in->zeta + in->segment + in->env->constants[0];
}

static void integrand(const pins_batch *in, pins_vec *rows) {
  rows[0] = in->u[0];
  rows[1] = in->zeta;
}

static void prepare(pins_env *env) { env->constants[0] = 9 * env->parameters[0]; }

static void check_names(pins_ocp *ocp) {
  static const char *const expected[] = {"i_segment",
                                         "zeta",
                                         "lagrange_target",
                                         "penalties",
                                         "control_penalties",
                                         "u",
                                         "x",
                                         "y",
                                         "lambda1__xo",
                                         "lambda2__xo",
                                         "x_D",
                                         "y_D",
                                         "mix",
                                         "gain",
                                         "area"};
  EXPECT(pins_ocp_count(ocp, PINS_LIST_COLUMNS) == COUNT(expected));
  for (int i = 0; i < COUNT(expected); i++) {
    EXPECT(strcmp(pins_ocp_name(ocp, PINS_LIST_COLUMNS, i), expected[i]) == 0);
  }
  EXPECT(pins_ocp_name(ocp, PINS_LIST_COLUMNS, COUNT(expected)) == NULL);
  EXPECT(pins_ocp_name(ocp, PINS_LIST_STATES, -1) == NULL);
  EXPECT(strcmp(pins_ocp_name(ocp, PINS_LIST_CONDITIONS, 3), "c4") == 0);
}

static void columns(const char *method) {
  static const char *const names[] = {"mix", "gain", "area"};
  scenario("%s, columns", method);
  model m = bryson_denham(PINS_PENALTY_REGULAR, 0.05, 0.02);
  m.problem.n_outputs = m.problem.n_constants = 1;
  m.problem.outputs = names;
  m.problem.output = output;
  m.problem.n_integrals = 2;
  m.problem.integrals = names + 1;
  m.problem.integrand = integrand;
  m.problem.prepare = prepare;
  model_open(&m, method, 0);
  set_segment(m.ocp, 0, 0.3, "n", 5);
  set_segment(m.ocp, 1, 0.7, "density_function.cheb", 14);
  check_names(m.ocp);
  bool solved = model_solve(&m);
  for (int i = 0; solved && i < 21; i++) {
    double zeta = column(m.ocp, "zeta")[i];
    double x = column(m.ocp, "x")[i];
    double y = column(m.ocp, "y")[i];
    double u = column(m.ocp, "u")[i];
    EXPECT_NEAR(column(m.ocp, "lagrange_target")[i], u * u / 2, 1e-12);
    EXPECT_NEAR(column(m.ocp, "penalties")[i], creal(penalty_formula(&m.limit, m.a - x)), 1e-12);
    EXPECT_NEAR(column(m.ocp, "x_D")[i], y, 1e-12);
    EXPECT_NEAR(column(m.ocp, "y_D")[i], u, 1e-12);
    EXPECT_NEAR(column(m.ocp, "mix")[i],
                x * u + column(m.ocp, "lambda2__xo")[i] + zeta + (i > 5) + 1, 1e-12);
    EXPECT_NEAR(column(m.ocp, "gain")[i], y - 1, 1e-8);
    EXPECT_NEAR(column(m.ocp, "area")[i], zeta * zeta / 2, 1e-12);
  }
  model_close(&m);
}

static void nothing_to_read(void) {
  scenario("nothing to read");
  model m = transfer();
  double value = 0;
  model_open(&m, "auto", 10);
  EXPECT(pins_ocp_result(m.ocp, "lagrange", &value) == PINS_NOT_AVAILABLE);
  EXPECT(!pins_ocp_column(m.ocp, 0) && !pins_ocp_values(m.ocp, PINS_LIST_CONDITIONS));
  set_number(m.ocp, "BoundaryConditions.c4", 0);
  model_solve(&m);
  EXPECT_NEAR(pins_ocp_values(m.ocp, PINS_LIST_CONDITIONS)[3], last(m.ocp, "y"), 1e-15);
  EXPECT(pins_ocp_result(m.ocp, "rcond_1", &value) == PINS_NOT_AVAILABLE);
  EXPECT(pins_ocp_result(m.ocp, "lagrangian", &value) == PINS_NOT_AVAILABLE);
  EXPECT(!pins_ocp_column(m.ocp, -1) && !pins_ocp_column(m.ocp, 12));
  EXPECT(pins_ocp_setup(m.ocp) == PINS_OK && !pins_ocp_column(m.ocp, 0));
  model_close(&m);
}

/* One cell has one control, too few for four conditions. */
static void doctor(const char *method) {
  scenario("%s, doctor", method);
  model m = transfer();
  model_open(&m, method, 10);
  set_number(m.ocp, "Doctor", 1);
  if (model_solve(&m)) {
    EXPECT(result(m.ocp, "rcond_1") > 1e-5 && result(m.ocp, "rcond_1") <= 1);
    EXPECT(result(m.ocp, "rcond_inf") > 1e-5 && result(m.ocp, "rcond_inf") <= 1);
  }
  set_segment(m.ocp, 0, 1, "n", 1);
  EXPECT(pins_ocp_solve(m.ocp) == PINS_NOT_CONVERGED);
  EXPECT(result(m.ocp, "rcond_1") < 1e-12);
  model_close(&m);
}

static void count_line(void *context, const char *line) {
  EXPECT(!strchr(line, '\n'));
  ++*(int *)context;
}

static void log_levels(void) {
  scenario("log levels");
  model m = bang_bang(PINS_U_QUADRATIC, 0.01, 0.01);
  int lines[4] = {0};
  model_open(&m, "auto", 10);
  for (int level = 0; level < COUNT(lines); level++) {
    set_number(m.ocp, "InfoLevel", level);
    pins_ocp_set_callbacks(m.ocp, count_line, NULL, &lines[level]);
    EXPECT(pins_ocp_solve(m.ocp) == PINS_OK);
    EXPECT(level == 0 ? lines[0] == 0 : lines[level] > lines[level - 1]);
  }
  EXPECT(lines[3] >= lines[2] + result(m.ocp, "iterations"));
  model_close(&m);
}

int main(void) {
  with_each_method(columns);
  nothing_to_read();
  with_each_method(doctor);
  log_levels();
  return verdict();
}
