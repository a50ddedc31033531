/* The order in which a solve tries its starts and methods. */
#include "continuation.h"
#include "evaluate.h"
#include "interior.h"
#include "newton.h"
#include "scales.h"

#include <string.h>

typedef struct attempt {
  const char *what; /* for the log; the first attempt has none */
  bool newton;
  bool follows; /* the user's continuation; else it goes straight for the final problem */
  double softness;
} attempt;

static const attempt attempts[] = {
    {NULL, false, true, 0},
    {"the final problem, without its continuation", false, false, 0},
    {"a softer start", false, false, 10},
    {"the newton method", true, true, 0},
    {"a sharper start", false, false, 1e-3},
};

static pins_status start_over(pins_ocp *ocp, bool follows) {
  pins_status status = pins_continuation_rewind(ocp);
  pins_scales_reset(&ocp->solver);
  ocp->solver.bounds_move = false;
  ocp->solver.progress = 0;
  status = status ? status : pins_guess(ocp);
  return status || follows ? status : pins_continuation_skip(ocp);
}

/* The interior method finds a minimum. Under a control law, or where a bound moves with the states
 * that it does not push back on, the equations ask for another point nearby. */
static pins_outcome finish(pins_ocp *ocp, pins_outcome outcome) {
  pins_solver *solver = &ocp->solver;
  if (outcome == PINS_SOLVED && !solver->exact && (solver->law.rows > 0 || solver->bounds_move)) {
    outcome = pins_newton_solve(solver, pins_allowance(ocp, PINS_MAX_ITER));
  }
  return outcome == PINS_SOLVED && pins_is_overrun(solver) ? PINS_INFEASIBLE : outcome;
}

static pins_outcome make_attempt(pins_ocp *ocp, const attempt *plan) {
  pins_solver *solver = &ocp->solver;
  bool follows = plan->follows && pins_has_continuation(ocp);
  int allowance = pins_allowance(ocp, PINS_MAX_ITER);
  solver->tolerance = follows ? pins_waypoint_tolerance(ocp) : pins_option_of(ocp, PINS_TOLERANCE);
  bool near = ocp->has_multipliers && plan->softness == 0;
  pins_outcome outcome = plan->newton
                             ? pins_newton_solve(solver, allowance)
                             : pins_interior_solve(solver, near ? PINS_START_NEAR : PINS_START_COLD,
                                                   plan->softness, allowance);
  if (outcome == PINS_SOLVED && follows) {
    outcome = pins_continuation_follow(ocp, plan->newton);
  }
  return finish(ocp, outcome);
}

static bool applies(const pins_ocp *ocp, const attempt *plan) {
  double method = pins_option_of(ocp, PINS_METHOD);
  if (method == (plan->newton ? PINS_METHOD_INTERIOR : PINS_METHOD_NEWTON)) {
    return false;
  }
  return plan->follows || plan->softness > 0 || pins_has_continuation(ocp);
}

/* A failure is explained by the first attempt that reached the final problem, or by the first. */
static pins_outcome solve_cold(pins_ocp *ocp) {
  pins_solver *solver = &ocp->solver;
  pins_outcome verdict = PINS_SOLVED;
  pins_report *report = &ocp->report;
  char reason[PINS_MESSAGE_SIZE] = "";
  for (const attempt *plan = attempts; plan < attempts + sizeof attempts / sizeof *attempts;
       plan++) {
    bool first = verdict == PINS_SOLVED;
    if (!applies(ocp, plan) || (!first && pins_allowance(ocp, PINS_MAX_ITER) <= 0)) {
      continue;
    }
    if (!first) {
      pins_say(report, PINS_LOG_STAGES, "%s", report->message);
      pins_say(report, PINS_LOG_STAGES, "trying %s", plan->what);
    }
    solver->stop = start_over(ocp, plan->follows);
    if (solver->stop != PINS_OK) {
      return PINS_STOPPED;
    }
    pins_outcome outcome = make_attempt(ocp, plan);
    if (outcome == PINS_SOLVED || outcome == PINS_STOPPED) {
      return outcome;
    }
    pins_explain(solver, outcome);
    if (first ||
        (outcome == PINS_INFEASIBLE && verdict != PINS_INFEASIBLE && verdict != PINS_UNBOUNDED)) {
      verdict = outcome;
      memcpy(reason, report->message, sizeof reason);
      pins_iterate_copy(solver, &solver->failed, &solver->current);
    }
    /* Users set so low a limit to see the first iterates, not those of other attempts. */
    if (outcome == PINS_UNBOUNDED || pins_option_of(ocp, PINS_MAX_ITER) < 20) {
      break;
    }
  }
  pins_iterate_copy(solver, &solver->current, &solver->failed);
  pins_fail(report, PINS_NOT_CONVERGED, "not converged after %d iterations: %s", solver->iterations,
            reason);
  return verdict;
}

static pins_outcome solve_warm(pins_ocp *ocp) {
  pins_solver *solver = &ocp->solver;
  solver->stop = pins_continuation_skip(ocp);
  if (solver->stop != PINS_OK) {
    return PINS_STOPPED;
  }
  solver->tolerance = pins_option_of(ocp, PINS_TOLERANCE);
  int allowance = pins_allowance(ocp, PINS_MAX_STEP_ITER);
  if (solver->exact) {
    return finish(ocp, pins_newton_solve(solver, allowance));
  }
  return finish(ocp, pins_interior_solve(solver, PINS_START_WARM, 0, allowance));
}

pins_status pins_run(pins_ocp *ocp, bool iterate) {
  pins_solver *solver = &ocp->solver;
  bool warm = ocp->phase == PINS_CONVERGED && pins_wants_warm_start(ocp);
  solver->iterations = 0;
  solver->stop = PINS_OK;
  ocp->readable = true;
  ocp->results.filled = false;
  if (!iterate) {
    pins_status status = warm ? pins_continuation_skip(ocp) : start_over(ocp, true);
    ocp->phase = warm ? ocp->phase : PINS_GUESSED;
    ocp->readable = status == PINS_OK;
    return status;
  }
  pins_say(&ocp->report, PINS_LOG_STAGES, "%s: %d states, %d controls, %d cells, %d thread%s",
           ocp->problem->name, solver->n.x, solver->n.u, ocp->mesh.cells,
           pins_pool_threads(solver->pool), solver->pool ? "s" : "");
  pins_log_header(solver);
  pins_outcome outcome = warm ? solve_warm(ocp) : PINS_STALLED;
  if (outcome != PINS_SOLVED && outcome != PINS_STOPPED) {
    if (warm) {
      pins_say(&ocp->report, PINS_LOG_STAGES, "the warm start failed; trying the guess");
    }
    outcome = solve_cold(ocp);
  }
  ocp->has_table_guess = false;
  if (outcome == PINS_STOPPED) {
    pins_status status = solver->stop ? solver->stop : pins_interruption(&ocp->report);
    ocp->phase = status == PINS_CANCELLED ? PINS_ATTEMPTED : PINS_EMPTY;
    return status;
  }
  if (outcome != PINS_SOLVED) {
    ocp->phase = PINS_ATTEMPTED;
    return PINS_NOT_CONVERGED;
  }
  ocp->phase = PINS_CONVERGED;
  return pins_fail(&ocp->report, PINS_OK, "converged in %d iterations", solver->iterations);
}
