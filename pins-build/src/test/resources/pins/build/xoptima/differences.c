/* Compares the derivatives of a library's functions with central differences. Prints, for each
 * function, the number of entries that are not zero and the largest relative error. */
#include "pins_math.h"

#include <stdio.h>
#include <string.h>

enum { MOST = 128 };
static const double STEP = 1e-6;

static pins_vec z[MOST], rate[MOST], weights[MOST];
static double worst;
static int seen;

static double sample(void) {
  static unsigned state = 1;
  state = state * 1103515245U + 12345U;
  return 0.4 + (double)(state >> 16U) / 131072;
}

static void compare(double exact, double difference) {
  const double error = fabs(exact - difference) / (1 + fabs(exact));
  seen += fabs(difference) > STEP;
  worst = error > worst || isnan(error) ? error : worst;
}

/* Writes dense copies of the last lane's Jacobian and Hessian. */
static void derive(const pins_function *f, const pins_batch *in, double jacobian[MOST][MOST],
                   double hessian[MOST][MOST]) {
  static pins_vec rows[MOST], first[MOST * MOST], second[MOST * MOST];
  f->derivatives(in, weights, rows, first, second);
  memset(jacobian, 0, sizeof(double[MOST][MOST]));
  memset(hessian, 0, sizeof(double[MOST][MOST]));
  for (int i = 0; i < f->n_jacobian; i++) {
    jacobian[f->jacobian[i].row][f->jacobian[i].column] += first[i][PINS_LANES - 1];
  }
  for (int i = 0; i < f->n_hessian; i++) {
    hessian[f->hessian[i].row][f->hessian[i].column] += second[i][PINS_LANES - 1];
  }
}

static void check(const char *name, const pins_function *f, const pins_batch *in, int columns) {
  static double jacobian[3][MOST][MOST], hessian[3][MOST][MOST];
  static pins_vec rows[2][MOST];
  worst = 0;
  seen = 0;
  derive(f, in, jacobian[2], hessian[2]);
  for (int j = 0; j < columns; j++) {
    const pins_vec at = z[j];
    for (int side = 0; side < 2; side++) {
      z[j] = at + (side == 0 ? STEP : -STEP);
      f->values(in, rows[side]);
      derive(f, in, jacobian[side], hessian[side]);
    }
    z[j] = at;
    for (int r = 0; r < f->n_rows; r++) {
      compare(jacobian[2][r][j], (rows[0][r] - rows[1][r])[PINS_LANES - 1] / (2 * STEP));
    }
    for (int i = j; i < columns; i++) {
      double change = 0;
      for (int r = 0; r < f->n_rows; r++) {
        change += weights[r][0] * (jacobian[0][r][i] - jacobian[1][r][i]);
      }
      compare(hessian[2][i][j], change / (2 * STEP));
    }
  }
  printf("%s %d %g\n", name, seen, worst);
}

static void check_cell(const pins_problem *problem, pins_batch in) {
  const int mass_row = problem->cell.n_rows - problem->n_mass;
  for (int r = 1 + problem->n_states + 2 * problem->n_constraints; r < mass_row; r++) {
    weights[r] = pins_splat(0);
  }
  for (int k = 0; k < problem->n_mass; k++) {
    weights[mass_row + k] = -weights[1 + problem->mass[k].row] * rate[problem->mass[k].column];
  }
  in.p = z + problem->n_states;
  in.u = in.p + problem->n_unknowns;
  check("cell", &problem->cell, &in, (int)(in.u - z) + problem->n_controls);
}

int main(void) {
  static double parameters[MOST];
  static pins_penalty bounds[MOST], constraints[MOST];
  const pins_problem *problem = pins_ocp_problem();
  for (int i = 0; i < MOST; i++) {
    parameters[i] = i < problem->n_parameters && problem->parameters[i].has_default
                        ? problem->parameters[i].default_value
                        : 1 + sample();
    bounds[i] = (pins_penalty){PINS_U_QUADRATIC, 1, 0, 0.1, 0.1, 0, 0};
    constraints[i] = (pins_penalty){PINS_PENALTY_REGULAR, 1, 0, 0.1, 0.1, 0, 0};
  }
  pins_env env = {.parameters = parameters, .bounds = bounds, .constraints = constraints};
  env.user = problem->create(&env);
  /* The second round gives the cost no weight. */
  for (int round = 0; round < 2; round++) {
    for (int i = 0; i < MOST; i++) {
      for (int lane = 0; lane < PINS_LANES; lane++) {
        z[i][lane] = sample();
      }
      rate[i] = pins_splat(sample());
      weights[i] = pins_splat(i == 0 && round == 1 ? 0 : sample());
    }
    const int n = problem->n_states;
    const pins_batch in = {.zeta = pins_splat(0.3), .env = &env, .x = z, .rate = rate};
    pins_batch sides = in;
    sides.x_right = z + n;
    sides.p = sides.x_right + n;
    check("ends", &problem->ends, &sides, 2 * n + problem->n_unknowns);
    if (problem->has_joint) {
      check("joint", &problem->joint, &sides, 2 * n + problem->n_unknowns);
    }
    check_cell(problem, in);
  }
  problem->destroy(env.user);
  return 0;
}
