// The rows of a cell. penalties_eval is the sum of scale * label(value) over the constraints, so a
// label that answers 1, while the others answer 0, gives its scale and has seen its value.
#include "worker.hh"

namespace pins_xoptima {

namespace {

using Sum = double (Model::*)(Mechatronix::NodeType const &, Pointer<double const>,
                              Pointer<double const>) const;

bool same(double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }

// Writes `width` arguments of each label, from `first_argument` on, and then its scale.
template <typename Labels>
void probe_sum(Worker &worker, Lane const &lane, Sum sum, Labels const &labels, int first_row,
               int first_argument, int width) {
  int const n = count(labels);
  for (int k = 0; k < n; k++) {
    labels[k]->probe.answers[value] = 1;
    lane.set(first_row + (width + 1) * k + width,
             (*worker.model.*sum)(worker.node, worker.u, worker.p));
    labels[k]->probe.answers[value] = 0;
    for (int j = 0; j < n; j++) {
      Probe const &probe = labels[j]->probe;
      bool tangled = probe.calls > k + 1;
      for (int i = 0; i < width; i++) {
        int const row = first_row + (width + 1) * j + i;
        // Maple drops a term whose scale is 0. Any value that is allowed then does.
        double const argument = probe.calls > 0 ? probe.arguments[first_argument + i]
                                : i + 1 < width ? -1
                                                : 1;
        tangled = tangled || (k > 0 && !same(argument, lane.get(row)));
        lane.set(row, argument);
      }
      if (tangled) {
        LW_ERROR("the penalty {} is tied to another one; build the project with --from-model",
                 labels[j]->name);
      }
    }
  }
}

} // namespace

void cell_values(Worker &worker, Lane const &lane) {
  Layout const &layout = worker.layout;
  Model const &model = *worker.model;
  double *const result = worker.result.data();

  worker.set_probing(false, false);
  lane.set(0, model.lagrange_target(worker.node, worker.u, worker.p));
  model.rhs_ode_eval(worker.node, worker.u, worker.p, result);
  lane.set_all(layout.f_row, layout.states, result);
  if (layout.has_mass) {
    model.A_sparse(worker.node, worker.p, result);
    lane.set_all(layout.mass_row, count(layout.A), result);
  }
  if (!layout.margins.empty()) {
    worker.run_checks();
    for (int i = 0; i < count(layout.margins); i++) {
      lane.set(layout.margin_row + i, worker.checks[layout.margins[i]]);
    }
  }
  worker.set_probing(true, false);
  probe_sum(worker, lane, &Model::penalties_eval, worker.found.constraints, layout.constraint_row,
            0, 1);
  worker.set_probing(false, true);
  probe_sum(worker, lane, &Model::control_penalties_eval, worker.found.bounds, layout.bound_row, 1,
            2);
}

void cell(Worker &worker, Lane const &lane) {
  worker.load_node(lane);
  lane.read(lane.in.u, worker.layout.controls, worker.u);
  std::fill(worker.lambda.begin(), worker.lambda.end(), 0.0);
  cell_values(worker, lane);
  if (lane.weights != nullptr) {
    cell_derivatives(worker, lane);
  }
}

} // namespace pins_xoptima
