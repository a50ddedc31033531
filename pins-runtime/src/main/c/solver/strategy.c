/* The order in which a solve tries its starts and methods. */
#include "continuation.h"
#include "evaluate.h"
#include "interior.h"
#include "levels.h"
#include "newton.h"
#include "scales.h"

#include <string.h>

typedef enum route { THROUGH_LEVELS, INTERIOR, NEWTON, NEWTON_IF_SQUARE } route;

typedef struct attempt {
  const char *what;
  route route;
  bool follows; /* the user's continuation; else it goes straight for the final problem */
  pins_start start;
  double softness;
} attempt;

static const attempt attempts[] = {
    {"the newton method", NEWTON_IF_SQUARE, true, PINS_START_COLD, 0},
    {"the multipliers of the guess", INTERIOR, true, PINS_START_NEAR, 0},
    {"coarser meshes", THROUGH_LEVELS, true, PINS_START_COLD, 0},
    {"a feasible start on coarser meshes", THROUGH_LEVELS, true, PINS_START_FEASIBLE, 0},
    {"the mesh as it is", INTERIOR, true, PINS_START_COLD, 0},
    {"the final problem, without its continuation", INTERIOR, false, PINS_START_COLD, 0},
    {"a softer, feasible start", INTERIOR, false, PINS_START_FEASIBLE, 1},
    {"the newton method", NEWTON, true, PINS_START_COLD, 0},
    {"a sharper start", INTERIOR, false, PINS_START_COLD, 1e-4},
};

/* Users set a limit below this to see the first iterates, not those of other attempts. */
enum { FEW_ITERATIONS = 20 };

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
  if (outcome == PINS_SOLVED && pins_leans_on_margin(solver)) {
    return PINS_INADMISSIBLE;
  }
  return outcome == PINS_SOLVED && pins_is_overrun(solver) ? PINS_INFEASIBLE : outcome;
}

static pins_outcome solve_first(pins_ocp *ocp, const attempt *plan) {
  pins_solver *solver = &ocp->solver;
  int allowance = pins_allowance(ocp, PINS_MAX_ITER);
  if (plan->route >= NEWTON) {
    return pins_newton_solve(solver, allowance);
  }
  pins_outcome outcome = plan->route == THROUGH_LEVELS
                             ? pins_levels_solve(solver, plan->start, plan->softness, allowance)
                             : pins_interior_solve(solver, plan->start, plan->softness, allowance);
  /* So near the end, going on is a better use of what is left than any other start. */
  if (outcome == PINS_OUT_OF_ITERATIONS && solver->residual < 1e-3 && allowance >= FEW_ITERATIONS) {
    outcome =
        pins_interior_solve(solver, PINS_START_REFINED, 0, pins_allowance(ocp, PINS_MAX_ITER));
  }
  return outcome;
}

static pins_outcome make_attempt(pins_ocp *ocp, const attempt *plan) {
  pins_solver *solver = &ocp->solver;
  bool follows = plan->follows && pins_has_continuation(ocp);
  solver->tolerance = follows ? pins_waypoint_tolerance(ocp) : pins_option_of(ocp, PINS_TOLERANCE);
  pins_outcome outcome = solve_first(ocp, plan);
  if (outcome == PINS_SOLVED && follows) {
    outcome = pins_continuation_follow(ocp, plan->route >= NEWTON);
  }
  return finish(ocp, outcome);
}

/* With nothing left to choose, the problem is one of boundary values, and may be too stiff in
 * both directions for the sweeps of the interior method. */
static bool is_square(const pins_solver *solver) {
  int conditions = 0;
  for (int link = 0; link < solver->links.count; link++) {
    conditions += solver->links.active[link];
  }
  return solver->n.u == 0 && conditions >= solver->n.x * solver->grid.spans + solver->n.p;
}

static bool applies(const pins_ocp *ocp, const attempt *plan) {
  double method = pins_option_of(ocp, PINS_METHOD);
  if (method == (plan->route >= NEWTON ? PINS_METHOD_INTERIOR : PINS_METHOD_NEWTON)) {
    return false;
  }
  if (plan->route >= NEWTON) {
    return is_square(&ocp->solver) == (plan->route == NEWTON_IF_SQUARE);
  }
  if (plan->start == PINS_START_NEAR) {
    return ocp->has_multipliers;
  }
  if (plan->route == THROUGH_LEVELS) {
    return ocp->solver.coarser && pins_option_of(ocp, PINS_COARSE_START) != 0 &&
           pins_option_of(ocp, PINS_MAX_ITER) >= FEW_ITERATIONS;
  }
  return plan->follows || plan->softness > 0 || pins_has_continuation(ocp);
}

/* A failure is explained by the first attempt, unless a later one finds the problem infeasible
 * or unbounded. Two that agree on that end the search. */
static pins_outcome solve_cold(pins_ocp *ocp) {
  pins_solver *solver = &ocp->solver;
  pins_report *report = &ocp->report;
  pins_outcome verdict = PINS_SOLVED;
  char reason[PINS_MESSAGE_SIZE] = "";
  int made = 0;
  /* Which attempts apply depends on the guess. */
  solver->stop = start_over(ocp, true);
  if (solver->stop != PINS_OK) {
    return PINS_STOPPED;
  }
  for (size_t i = 0; i < sizeof attempts / sizeof *attempts; i++) {
    bool first = verdict == PINS_SOLVED;
    if (!applies(ocp, &attempts[i]) || (!first && pins_allowance(ocp, PINS_MAX_ITER) <= 0)) {
      continue;
    }
    if (made++ > 0) {
      pins_say(report, PINS_LOG_STAGES, "%s; trying %s", report->message, attempts[i].what);
      solver->stop = start_over(ocp, attempts[i].follows);
      if (solver->stop != PINS_OK) {
        return PINS_STOPPED;
      }
    }
    pins_outcome outcome = make_attempt(ocp, &attempts[i]);
    if (outcome == PINS_SOLVED || outcome == PINS_STOPPED) {
      return outcome;
    }
    if (outcome == PINS_TOO_COARSE) {
      pins_fail(report, PINS_NOT_CONVERGED, "no solution on a coarser mesh");
      continue;
    }
    pins_explain(solver, outcome);
    bool hopeless = outcome == PINS_INFEASIBLE || outcome == PINS_UNBOUNDED;
    bool confirmed = hopeless && outcome == verdict;
    if (first || (hopeless && !confirmed)) {
      verdict = outcome;
      memcpy(reason, report->message, sizeof reason);
      pins_iterate_copy(solver, &solver->failed, &solver->current);
    }
    if (confirmed || pins_option_of(ocp, PINS_MAX_ITER) < FEW_ITERATIONS) {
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
  if (outcome != PINS_SOLVED && outcome != PINS_STOPPED && ocp->has_table_guess &&
      pins_allowance(ocp, PINS_MAX_ITER) > 0) {
    pins_say(&ocp->report, PINS_LOG_STAGES,
             "the start from the earlier mesh failed; trying the guess");
    ocp->has_table_guess = false;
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
