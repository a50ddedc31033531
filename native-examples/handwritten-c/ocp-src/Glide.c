/* A mass glides a distance from rest to rest, in one unit of time and with the least effort:
 *
 *     minimise the integral of F^2/2,   x' = v,   v' = F/mass
 *
 * The optimum is 6 (mass distance)^2.
 */
#include "pins_ocp.h"

/* The columns of the cell, its rows, and the parameters. */
enum { X, V, F };
enum { COST, X_RATE, V_RATE, CELL_ROWS };
enum { MASS, DISTANCE };

static void cell(const pins_batch *in, pins_vec *rows) {
  rows[COST] = in->u[0] * in->u[0] / 2;
  rows[X_RATE] = in->x[V];
  rows[V_RATE] = in->u[0] / in->env->parameters[MASS];
}

static const pins_entry cell_jacobian[] = {{COST, F}, {X_RATE, V}, {V_RATE, F}};
static const pins_entry cell_hessian[] = {{F, F}};

static void cell_derivatives(const pins_batch *in, const pins_vec *weights, pins_vec *rows,
                             pins_vec *jacobian, pins_vec *hessian) {
  const pins_vec one = (pins_vec){0} + 1;
  cell(in, rows);
  jacobian[0] = in->u[0];
  jacobian[1] = one;
  jacobian[2] = one / in->env->parameters[MASS];
  hessian[0] = weights[COST];
}

/* The Mayer term, then the conditions. They come without derivatives: the solver takes differences.
 */
static void ends(const pins_batch *in, pins_vec *rows) {
  rows[0] = (pins_vec){0};
  rows[1] = in->x[X];
  rows[2] = in->x[V];
  rows[3] = in->x_right[X] - in->env->parameters[DISTANCE];
  rows[4] = in->x_right[V];
}

static const char *const states[] = {"x", "v"};
static const char *const controls[] = {"F"};
static const pins_parameter parameters[] = {
    {.key = "Parameters.mass", .has_default = 1, .default_value = 1},
    {.key = "Parameters.distance"}};
static const pins_condition conditions[] = {
    {"initial_x", 1}, {"initial_v", 1}, {"final_x", 1}, {"final_v", 1}};

const pins_problem *pins_ocp_problem(void) {
  static const pins_problem problem = {
      .abi_version = PINS_OCP_ABI_VERSION,
      .lanes = PINS_LANES,
      .name = "Glide",
      .n_states = 2,
      .states = states,
      .n_controls = 1,
      .controls = controls,
      .n_parameters = 2,
      .parameters = parameters,
      .n_conditions = 4,
      .conditions = conditions,
      .cell = {CELL_ROWS, cell, cell_derivatives, 3, cell_jacobian, 1, cell_hessian},
      .ends = {.n_rows = 5, .values = ends},
  };
  return &problem;
}
