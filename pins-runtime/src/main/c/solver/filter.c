#include "filter.h"

#include "evaluate.h"

static const double margin = 1e-5;
static const double armijo = 1e-4;
static const double most_infeasible = 1e2;
static const double shortest = 1e-7;
static const double longest_move = 1e2;
static const double noise = 1e-13;

void pins_filter_start(pins_filter *filter, const pins_solver *solver) {
  double unit = fmax(1, solver->current.measures.infeasibility);
  filter->added = 0;
  filter->small = 1e-4 * unit;
  filter->most = most_infeasible * unit;
}

void pins_filter_clear(pins_filter *filter) { filter->added = 0; }

static bool is_barred(const pins_filter *filter, double infeasibility, double merit) {
  for (int i = 0; i < filter->added && i < PINS_FILTER_SIZE; i++) {
    if (infeasibility >= filter->infeasibility[i] && merit >= filter->merit[i]) {
      return true;
    }
  }
  return false;
}

/* Judges the trial iterate, and bars the current one when the trial passes for its feasibility. */
static bool passes(pins_solver *solver, pins_filter *filter, double alpha) {
  const pins_measures *now = &solver->current.measures;
  const pins_measures *next = &solver->trial.measures;
  double unit = solver->scales.objective;
  double rounding = noise * fmax(unit, fabs(now->merit));
  if (next->broken_check >= 0) {
    solver->blocking_check = next->broken_check;
    return false;
  }
  if (!isfinite(next->merit + next->uncentred) || !(next->infeasibility < filter->most)) {
    return false;
  }
  double gain = now->merit - next->trial_merit + rounding;
  double promised = -alpha * solver->step.slope;
  if (fmax(now->infeasibility, next->infeasibility) <= 0.1 * solver->tolerance &&
      fabs(promised) + fabs(gain) <= 100 * rounding) {
    return true;
  }
  if (is_barred(filter, next->infeasibility, next->trial_merit - rounding)) {
    return false;
  }
  bool descends =
      promised > 0 && alpha * pow(-solver->step.slope / unit, 2.3) > pow(now->infeasibility, 1.1);
  if (descends && now->infeasibility <= filter->small) {
    return gain >= armijo * promised;
  }
  if (next->infeasibility > (1 - margin) * now->infeasibility &&
      gain < margin * unit * now->infeasibility) {
    return false;
  }
  if (!descends || gain < armijo * promised) {
    int place = filter->added++ % PINS_FILTER_SIZE;
    filter->infeasibility[place] = (1 - margin) * now->infeasibility;
    filter->merit[place] = now->merit - margin * unit * now->infeasibility;
  }
  return true;
}

/* A good step can fail for the curvature of the dynamics alone. This one makes up for it. */
static bool passes_corrected(pins_solver *solver, pins_filter *filter, pins_request request,
                             double alpha) {
  request.corrected = alpha;
  if (pins_direction(solver, &request, &solver->correction) != PINS_CONVEX) {
    return false;
  }
  pins_evaluate_trial(solver, &solver->correction, solver->correction.longest);
  return passes(solver, filter, alpha);
}

double pins_line_search(pins_solver *solver, pins_filter *filter, const pins_request *request) {
  double alpha = fmin(solver->step.longest, longest_move / solver->step.size);
  for (int attempt = 0; attempt == 0 || alpha >= shortest; attempt++, alpha /= 2) {
    pins_evaluate_trial(solver, &solver->step, alpha);
    if (passes(solver, filter, alpha)) {
      return alpha;
    }
    double infeasibility = solver->trial.measures.infeasibility;
    if (attempt == 0 && infeasibility >= solver->current.measures.infeasibility &&
        infeasibility < filter->most && passes_corrected(solver, filter, *request, alpha)) {
      return alpha;
    }
    if (pins_interruption(solver->report) != PINS_OK) {
      break;
    }
  }
  return 0;
}
