#include "interior.h"

#include "evaluate.h"
#include "filter.h"
#include "scales.h"

/* Softness is mu times the length of the mesh, over the size of the objective. */
static const double cold_softness = 0.1;
static const double near_softness = 1e-4;
static const double final_softness = 1e-18;
static const double softness_factor = 0.2;
static const double softness_power = 1.5;
static const double centred_within = 3;
static const double warm_factor = 0.1;
static const double cold_push = 0.01;
static const double first_shift = 1e-4;
static const double restoration_stiffness = 1e3;
static const double jam_step = 1e-2;
static const double jam_count = 8;

typedef struct run {
  pins_filter filter;
  double last_shift;
  double least_shift;
  double goal; /* while restoring: the infeasibility at which to go back */
  int last_iteration;
  int short_steps;
  bool sharp; /* mu is at its end */
} run;

static double softness_of(const pins_solver *solver) {
  return solver->mu * solver->mesh->length / solver->scales.objective;
}

static void set_softness(pins_solver *solver, run *state, double softness) {
  state->sharp = softness <= final_softness;
  solver->mu = fmax(softness, final_softness) * solver->scales.objective / solver->mesh->length;
}

static double error_with(const pins_solver *solver, double centring) {
  return fmax(
      fmax(solver->current.measures.infeasibility, solver->dual_error / solver->scales.dual),
      centring);
}

static double soft_error(const pins_solver *solver) {
  return error_with(solver, solver->current.measures.uncentred / solver->scales.dual);
}

static bool has_walls(const pins_solver *solver) {
  for (int index = 0; index < solver->n_channels; index++) {
    if (solver->channels[index].profile.sides > 0) {
      return true;
    }
  }
  return false;
}

static void rescale(pins_solver *solver) {
  pins_scales_of_variables(solver);
  pins_scales_of_functions(solver);
}

static void sharpen(pins_solver *solver, run *state) {
  bool rescaled = solver->stiffness > 0;
  while (!state->sharp && soft_error(solver) <= centred_within * softness_of(solver)) {
    if (!rescaled) {
      rescale(solver);
      rescaled = true;
    }
    double softness = softness_of(solver);
    softness = fmin(softness_factor * softness, pow(softness, softness_power));
    set_softness(solver, state, softness < solver->tolerance ? 0 : softness);
    pins_evaluate_contacts(solver);
    pins_filter_clear(&state->filter);
  }
}

/* Shifts the Hessian by about the least that makes the linearised problem convex. */
static bool find_direction(pins_solver *solver, run *state, pins_request *request) {
  double softness = softness_of(solver);
  *request =
      (pins_request){.shift = state->least_shift,
                     .link_shift = fmax(1e-14, 1e-7 * sqrt(fmin(1, solver->residual * 1e-2))),
                     .keep = fmax(1e-10, fmin(0.01, fmax(softness, solver->residual)))};
  for (int attempt = 0; request->shift < 1e20; attempt++) {
    pins_curvature curvature = pins_direction(solver, request, &solver->step);
    if (curvature == PINS_CONVEX) {
      state->last_shift = request->shift > 0 ? request->shift : state->last_shift;
      return true;
    }
    if (pins_interruption(solver->report) != PINS_OK) {
      break;
    }
    if (curvature == PINS_DEGENERATE && request->link_shift < 1e-6) {
      request->link_shift *= 1e3;
    } else if (state->last_shift == 0) {
      request->shift = fmax(first_shift, 100 * request->shift);
    } else {
      request->shift = fmax(fmax(1e-14, state->last_shift / 3), 8 * request->shift);
    }
  }
  return false;
}

static void clear_multipliers(pins_solver *solver) {
  lanes_clear(solver->current.lambda,
              pins_grid_node(&solver->grid, solver->grid.groups, 0) * solver->n.x);
  for (int link = 0; link < solver->links.count; link++) {
    solver->current.omega[link] = 0;
  }
}

/* Moves the multipliers to those that come nearest to making the iterate stationary. */
static void estimate_multipliers(pins_solver *solver) {
  pins_request request = {.shift = 1, .link_shift = 1e-6, .estimate = true};
  pins_step *step = &solver->step;
  if (pins_direction(solver, &request, step) != PINS_CONVEX) {
    return;
  }
  ptrdiff_t count = pins_grid_node(&solver->grid, solver->grid.groups, 0) * solver->n.x;
  for (ptrdiff_t i = 0; i < count; i++) {
    solver->current.lambda[i] += step->lambda[i];
  }
  for (int link = 0; link < solver->links.count; link++) {
    solver->current.omega[link] += step->omega[link];
  }
  pins_linearise(solver, &solver->current);
}

/* The infeasibility of the real problem, whether or not it is being restored. */
static double violation(const pins_solver *solver) {
  const pins_measures *measures = &solver->current.measures;
  return measures->infeasibility + measures->soft_violation;
}

static bool is_unbounded(pins_solver *solver) {
  const pins_measures *measures = &solver->current.measures;
  return measures->merit < -1e15 * solver->scales.floor &&
         measures->infeasibility < 1e-3 * fabs(measures->merit) / solver->scales.objective;
}

static pins_outcome iterate(pins_solver *solver, run *state) {
  bool restoring = solver->stiffness > 0;
  state->short_steps = 0;
  for (;;) {
    if (pins_interruption(solver->report) != PINS_OK) {
      return PINS_STOPPED;
    }
    if (!isfinite(solver->dual_error + solver->current.measures.merit +
                  solver->current.measures.infeasibility)) {
      return PINS_NOT_FINITE;
    }
    sharpen(solver, state);
    solver->residual = error_with(solver, solver->current.measures.off_curve);
    if (restoring && violation(solver) <= state->goal) {
      return PINS_SOLVED;
    }
    if (restoring && softness_of(solver) < 1e-5 && soft_error(solver) < 1e-4) {
      return PINS_INFEASIBLE;
    }
    if (state->sharp && solver->residual <= solver->tolerance) {
      return PINS_SOLVED;
    }
    if (!restoring && is_unbounded(solver)) {
      pins_scales_of_variables(solver);
      return PINS_UNBOUNDED;
    }
    if (solver->iterations >= state->last_iteration) {
      return PINS_OUT_OF_ITERATIONS;
    }
    pins_request request;
    solver->blocking_check = -1;
    double alpha = find_direction(solver, state, &request)
                       ? pins_line_search(solver, &state->filter, &request)
                       : 0;
    if (alpha == 0) {
      return pins_interruption(solver->report) != PINS_OK ? PINS_STOPPED : PINS_STALLED;
    }
    pins_solver_accept(solver);
    pins_linearise(solver, &solver->current);
    pins_count_iteration(solver, (pins_log_row){restoring ? "restoring" : "interior",
                                                softness_of(solver), request.shift, alpha});
    /* What is left of the residual after so small a full step is rounding. */
    if (state->sharp && alpha == 1 && request.shift == 0 && solver->step.longest_dual == 1 &&
        solver->step.size <= solver->tolerance &&
        solver->current.measures.infeasibility <= solver->tolerance &&
        solver->residual <= sqrt(solver->tolerance)) {
      return restoring ? PINS_INFEASIBLE : PINS_SOLVED;
    }
    if (solver->step.size * alpha > 1 && !restoring) {
      rescale(solver);
      pins_evaluate_contacts(solver);
      pins_filter_clear(&state->filter);
    }
    state->short_steps = alpha < jam_step ? state->short_steps + 1 : 0;
    if (state->short_steps >= jam_count && !restoring && violation(solver) > 1e-4) {
      return PINS_STALLED;
    }
  }
}

static void centre(pins_solver *solver, run *state, double softness, double push) {
  set_softness(solver, state, has_walls(solver) ? softness : 0);
  pins_centre_contacts(solver, push);
  pins_linearise(solver, &solver->current);
  pins_filter_start(&state->filter, solver);
}

/* Drops the objective, and minimises the squares by which the conditions and constraints are
 * missed. The dynamics and the bounds stay as they are, since those can always be met. */
static pins_outcome restore(pins_solver *solver, run *state) {
  double softness = fmax(softness_of(solver), fmin(cold_softness, violation(solver)));
  run inner = {.last_iteration = state->last_iteration, .least_shift = 1e-2};
  inner.goal = 0.1 * violation(solver);
  solver->stiffness =
      restoration_stiffness * solver->scales.objective / fmax(1e-6, fmin(1, violation(solver)));
  for (int index = 0; index < solver->problem->n_constraints; index++) {
    pins_channel *channel = &solver->channels[index];
    channel->profile.wall = (pins_wall){
        PINS_WALL_SQUARE, 0.5 * solver->stiffness / solver->mesh->length, channel->size};
    channel->scale_row = -1;
    channel->give = channel->size;
  }
  clear_multipliers(solver);
  centre(solver, &inner, softness, fmin(cold_push, softness));
  pins_outcome outcome = iterate(solver, &inner);
  solver->stiffness = 0;
  pins_channels_load(solver);
  clear_multipliers(solver);
  rescale(solver);
  centre(solver, state, softness, fmin(cold_push, softness));
  if (outcome == PINS_SOLVED) {
    estimate_multipliers(solver);
  }
  return outcome;
}

static void begin(pins_solver *solver, run *state, pins_start start, double softness) {
  solver->exact = false;
  pins_evaluate_rows(solver);
  if (start == PINS_START_WARM) {
    set_softness(solver, state, 0);
    pins_evaluate_contacts(solver);
    pins_linearise(solver, &solver->current);
    rescale(solver);
    softness = softness > 0 ? softness
                            : fmin(cold_softness, warm_factor * solver->current.measures.uncentred /
                                                      solver->scales.dual);
    set_softness(solver, state, has_walls(solver) && softness > solver->tolerance ? softness : 0);
    pins_evaluate_contacts(solver);
    pins_filter_start(&state->filter, solver);
    return;
  }
  bool cold = start == PINS_START_COLD;
  if (softness == 0) {
    softness = cold ? cold_softness : near_softness;
  }
  double push = fmin(cold_push, softness);
  if (cold) {
    clear_multipliers(solver);
  }
  pins_scales_reset(solver);
  pins_scales_of_variables(solver);
  centre(solver, state, softness, push);
  pins_scales_of_functions(solver);
  centre(solver, state, softness, push);
  if (cold) {
    estimate_multipliers(solver);
  }
}

pins_outcome pins_interior_solve(pins_solver *solver, pins_start start, double softness,
                                 int most_iterations) {
  run state = {.last_iteration = solver->iterations + most_iterations};
  begin(solver, &state, start, softness);
  pins_outcome outcome = iterate(solver, &state);
  while (outcome == PINS_STALLED && start != PINS_START_WARM &&
         violation(solver) > solver->tolerance) {
    int before = solver->iterations;
    outcome = restore(solver, &state);
    if (outcome != PINS_SOLVED) {
      break;
    }
    outcome = iterate(solver, &state);
    if (solver->iterations == before) {
      break;
    }
  }
  return outcome == PINS_STALLED && solver->blocking_check >= 0 ? PINS_INADMISSIBLE : outcome;
}
