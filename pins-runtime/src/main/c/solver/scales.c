#include "scales.h"

#include "cell.h"
#include "links.h"

/* An objective that falls to zero keeps this share of the size that it started with. */
static const double objective_floor = 1e-6;

/* Multipliers raise the unit of the dual error once they exceed the objective by this factor. */
static const double multiplier_allowance = 100;

static void set_variable(pins_scales *scales, int n_states, int i, double size) {
  if (i < n_states) {
    size = isnan(scales->given[i]) ? size : scales->given[i];
    scales->defect[i] = 1 / (isnan(scales->given_defect[i]) ? size : scales->given_defect[i]);
  }
  scales->y[i] = size;
  scales->inverse[i] = 1 / size;
}

void pins_scales_reset(pins_solver *solver) {
  for (int i = 0; i < solver->n.y; i++) {
    set_variable(&solver->scales, solver->n.x, i, 1);
  }
  for (int link = 0; link < solver->links.count; link++) {
    solver->links.size[link] = 1;
  }
  for (int index = 0; index < solver->n_channels; index++) {
    solver->channels[index].size = 1;
  }
  solver->scales.objective = 1;
  solver->scales.dual = 1;
  solver->scales.floor = 0;
}

/* Leaves the largest of each y, multiplier and channel in the work's totals, in that order. */
static void measure_group(void *context, int group) {
  const pins_solver *solver = context;
  const pins_sizes n = solver->n;
  const pins_iterate *iterate = &solver->current;
  pins_work *work = &solver->work[group];
  vec *most = work->totals;
  lanes_clear(most, n.y + n.x + solver->n_channels);
  for (int step = 0; step < solver->grid.steps; step++) {
    pins_cell cell = pins_cell_at(solver, group, step);
    const vec *rows = pins_cell_rows(solver, iterate, &cell);
    pins_site_load(solver, &work->site, iterate, &cell, 0.5);
    for (int i = 0; i < n.y + n.x; i++) {
      vec value = i < n.y ? work->site.y[i] : iterate->lambda[cell.left + i - n.y];
      most[i] = pins_max(pins_abs(value), most[i]);
    }
    for (int index = 0; index < solver->n_channels; index++) {
      const pins_channel *channel = &solver->channels[index];
      vec value = channel->role == PINS_BOUND ? ZERO : pins_abs(rows[channel->row]);
      most[n.y + n.x + index] = pins_max(value, most[n.y + n.x + index]);
    }
  }
}

static double largest(const pins_solver *solver, int which) {
  double most = 0;
  for (int group = 0; group < solver->grid.groups; group++) {
    most = fmax(most, lanes_max(solver->work[group].totals[which]));
  }
  return most;
}

void pins_scales_of_variables(pins_solver *solver) {
  const pins_sizes n = solver->n;
  pins_scales *scales = &solver->scales;
  pins_solver_run(solver, measure_group, solver);
  for (int i = 0; i < n.y; i++) {
    set_variable(scales, n.x, i, fmax(1, largest(solver, i)));
  }
  scales->multipliers = 0;
  for (int i = 0; i < n.x; i++) {
    scales->multipliers = fmax(scales->multipliers, largest(solver, n.y + i) * scales->y[i]);
  }
  for (int index = 0; index < solver->n_channels; index++) {
    solver->channels[index].size = fmax(1, largest(solver, n.y + n.x + index));
  }
}

void pins_scales_of_functions(pins_solver *solver) {
  pins_scales *scales = &solver->scales;
  pins_links *links = &solver->links;
  double size = fmax(fabs(solver->current.measures.objective), solver->sensitivity);
  if (scales->floor == 0) {
    size = fmax(size, 1);
    scales->floor = objective_floor * size;
  }
  scales->objective = fmax(size, scales->floor);
  scales->dual = fmax(scales->objective, scales->multipliers / multiplier_allowance);
  for (int link = 1; link < links->count; link++) {
    double most = 0;
    for (int column = 0; column < links->columns; column++) {
      most = fmax(most, fabs(links->jacobian[(ptrdiff_t)link * links->columns + column]) *
                            pins_links_column_scale(solver, column));
    }
    links->size[link] = most > 1e-8 ? most : 1;
  }
  for (int index = 0; index < solver->n_channels; index++) {
    pins_channel *channel = &solver->channels[index];
    double force = scales->objective / (solver->mesh->length * channel->size);
    channel->give = pins_wall_give(&channel->profile.wall, force);
  }
}
