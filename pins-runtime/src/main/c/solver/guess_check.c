/* Finds the first place where the model cannot be started from its guess. */
#include "cell.h"
#include "handle.h"

/* Adds " at zeta = ..., where x = ..." for the site's lane. */
static pins_status add_place(pins_ocp *ocp, const pins_cell *cell, int lane) {
  const pins_problem *problem = ocp->problem;
  const pins_solver *solver = &ocp->solver;
  pins_site *site = &solver->work->site;
  pins_site_load(solver, site, &solver->current, cell, 0.5);
  pins_append(&ocp->report, " at zeta = %g, where", site->in.zeta[lane]);
  for (int i = 0; i < solver->n.s && i < 12; i++) {
    pins_append(&ocp->report, "%s %s = %g", i ? "," : "",
                i < solver->n.x ? problem->states[i] : problem->unknowns[i - solver->n.x],
                site->y[i][lane]);
  }
  return PINS_BAD_GUESS;
}

static int first_lane(pins_mask faulty, const pins_cell *cell) {
  faulty &= cell->width > 0.0;
  for (int lane = 0; lanes_any(faulty) && lane < PINS_LANES; lane++) {
    if (faulty[lane]) {
      return lane;
    }
  }
  return -1;
}

static pins_status check_channel(pins_ocp *ocp, const pins_cell *cell,
                                 const pins_channel *channel) {
  const pins_solver *solver = &ocp->solver;
  const vec *rows = pins_cell_rows(solver, &solver->current, cell) + channel->row;
  if (channel->role == PINS_BOUND) {
    int lane = first_lane(~(rows[0] < rows[1]), cell);
    if (lane < 0) {
      return PINS_OK;
    }
    pins_fail(&ocp->report, PINS_BAD_GUESS, "%s: min = %g must be below max = %g",
              ocp->problem->bounds[channel->index].label, rows[0][lane], rows[1][lane]);
    return add_place(ocp, cell, lane);
  }
  /* An earlier solution that a changed barrier cuts off is still a good start. */
  bool barrier = pins_wall_is_barrier(&channel->profile.wall) && !ocp->has_multipliers;
  for (int side = 0; channel->role == PINS_CONSTRAINT && side < channel->profile.sides; side++) {
    vec distance = pins_channel_distance(channel, side, rows[0]);
    int lane = first_lane(~(distance > (barrier ? 0 : -INFINITY)), cell);
    if (lane >= 0) {
      pins_fail(&ocp->report, PINS_BAD_GUESS, "the guess is outside the %s %s: its margin is %g",
                barrier ? "barrier" : "domain of the constraint",
                ocp->problem->constraints[channel->index].label, distance[lane]);
      return add_place(ocp, cell, lane);
    }
  }
  return PINS_OK;
}

static pins_status check_cell(pins_ocp *ocp, const pins_cell *cell) {
  const pins_solver *solver = &ocp->solver;
  for (int i = 0; i < solver->n.x; i++) {
    const vec *x = solver->current.x + cell->left + i;
    int lane = first_lane(~(pins_abs(x[0] + x[solver->n.x]) < INFINITY), cell);
    if (lane >= 0) {
      pins_fail(&ocp->report, PINS_BAD_GUESS, "the guess for %s is not finite",
                ocp->problem->states[i]);
      return add_place(ocp, cell, lane);
    }
  }
  for (int index = 0; index < solver->n_channels; index++) {
    if (check_channel(ocp, cell, &solver->channels[index]) != PINS_OK) {
      return PINS_BAD_GUESS;
    }
  }
  for (int row = 0; row <= solver->n.x; row++) {
    vec value = pins_cell_rows(solver, &solver->current, cell)[row];
    int lane = first_lane(~(pins_abs(value) < INFINITY), cell);
    if (lane >= 0) {
      pins_fail(&ocp->report, PINS_BAD_GUESS, "with this guess, the %s%s is %s",
                row ? "rate of " : "Lagrange term", row ? ocp->problem->states[row - 1] : "",
                isnan(value[lane]) ? "NaN" : "infinite");
      return add_place(ocp, cell, lane);
    }
  }
  return PINS_OK;
}

pins_status pins_guess_check(pins_ocp *ocp) {
  const pins_solver *solver = &ocp->solver;
  const pins_iterate *iterate = &solver->current;
  if (iterate->measures.broken_check >= 0) {
    return pins_fail(&ocp->report, PINS_BAD_GUESS,
                     "the guess is outside the admissible region: %s does not hold",
                     ocp->problem->checks[iterate->measures.broken_check].text);
  }
  for (int group = 0; group < solver->grid.groups; group++) {
    for (int step = 0; step < solver->grid.steps; step++) {
      pins_cell cell = pins_cell_at(solver, group, step);
      if (check_cell(ocp, &cell) != PINS_OK) {
        return PINS_BAD_GUESS;
      }
    }
  }
  for (int link = 0; link <= ocp->problem->n_conditions; link++) {
    if ((link == 0 || solver->links.active[link]) && !isfinite(iterate->link_rows[link])) {
      return pins_fail(&ocp->report, PINS_BAD_GUESS, "with this guess, the %s%s is not finite",
                       link ? "condition " : "Mayer term",
                       link ? ocp->problem->conditions[link - 1].name : "");
    }
  }
  return PINS_OK;
}
