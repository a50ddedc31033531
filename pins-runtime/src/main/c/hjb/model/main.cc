// The engine for models. It takes the requests of session.hh, and these:
//
//   load PATH                              first: the problem's library
//   number|flag|text|array KEY VALUE       its data
//   guess                                  after a solve: the trajectory as the data of a Guess
#include "../session.hh"
#include "model.hh"

namespace hjb {
namespace {

Json by_name(const std::vector<std::string> &names, const std::vector<Numbers> &rows) {
  Json columns;
  for (size_t k = 0; k < names.size(); k++) {
    Numbers column;
    column.reserve(rows.size());
    for (const Numbers &row : rows) {
      column.push_back(row[k]);
    }
    columns.numbers(names[k], column);
  }
  return columns;
}

Json guess(const Model &model, const Solution &solution) {
  const pins_problem &problem = *model.library().problem;
  const Settings &s = solution.stepper.equation.s;
  if (s.TRAJPT == 0 || !s.TRAJ_METHOD.on()) {
    (s.TRAJPT == 0 ? s.TRAJPT : s.TRAJ_METHOD).refuse("must be 1 for a guess");
  }
  const Trajectory path = solution.trajectory(solution.initial_point(0));
  if (!path.success) {
    throw Fault{format("the grid gives no guess: its trajectory ends at %s after %g, since %s; "
                       "XMIN and XMAX set the grid",
                       shown(path.x.back()).c_str(), path.t.back(), path.ending.c_str()),
                "XMIN"};
  }
  Numbers zeta;
  std::vector<Numbers> slopes;
  for (size_t i = 0; i < path.t.size(); i++) {
    // At the very end the gradient is that of the final conditions' penalties.
    const double t = std::max(solution.end - path.t[i], 0.05 * solution.end);
    const size_t at = std::min<size_t>(
        i, std::lower_bound(path.t.begin(), path.t.end() - 1, solution.end - t) - path.t.begin());
    zeta.push_back(model.library().first_zeta + path.t[i]);
    slopes.push_back(
        model.multipliers(t, path.x[at], path.controls[at], solution.gradient(t, path.x[at])));
  }
  std::vector<std::string> multipliers;
  for (int k = 1; k <= problem.n_states; k++) {
    multipliers.push_back(format("lambda%d__xo", k));
  }
  Json parameters;
  for (int k = 0; k < problem.n_unknowns; k++) {
    parameters.number(problem.unknowns[k], model.whole_state(path.x[0])[problem.n_states + k]);
  }
  Json table;
  table.text("guess_type", "table").numbers("zeta", zeta).object("parameters", parameters);
  table.object("states", by_name({problem.states, problem.states + problem.n_states}, path.x));
  table.object("controls",
               by_name({problem.controls, problem.controls + problem.n_controls}, path.controls));
  return table.object("multipliers", by_name(multipliers, slopes));
}

class ModelSession final : public Session {
public:
  ModelSession(Model &served, char **folders) : Session(served, folders), model(served) {}

private:
  Json answer(const std::string &request, const std::string &rest) override {
    if (request == "load") {
      model.open(rest);
    } else if (request == "number" || request == "flag" || request == "text" ||
               request == "array") {
      std::string value = rest;
      const std::string key = take_word(value);
      model.library().set(request, key, value);
    } else {
      return request == "guess" ? guess(model, solved()) : Session::answer(request, rest);
    }
    return {};
  }

  Model &model;
};

} // namespace
} // namespace hjb

int main(int argc, char **argv) {
  hjb::Model model;
  return argc == 3 ? hjb::ModelSession(model, argv).serve() : 2;
}
