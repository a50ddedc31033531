// A model's optimal control problem as a Problem. With t the length of mesh that is left,
//   u(t, x) = least of  integral(lagrange + walls) + mayer + sum of weight |final condition|.
#pragma once

#include "region.hh"

#include <optional>

namespace hjb {

class Model final : public Problem {
public:
  void declare(Declarations &settings) override;
  bool has(Function function) const override;
  void sample(Function function, double t, const Points &points, Row &out) const override;
  void flow(double t, const Points &points, Controls controls, Flow &out) const override;
  void admit(double t, const Points &points, double *controls) const override;
  Numbers best_start(const Solution &solution, Numbers start) const override;
  void finish() override { library().check(); }

  // The value's gradient as the model's multipliers, which differ from it by the mass matrix.
  Numbers multipliers(double t, const Numbers &x, const Numbers &controls, Numbers gradient) const;

  // A point of the grid, with the guess for each unknown parameter that is not one of its axes.
  Numbers whole_state(Numbers x) const;

  void open(const std::string &path) { loaded.emplace(path); }
  Library &library() { return *present(loaded); }
  const Library &library() const { return *present(loaded); }

private:
  template <class Optional> static auto present(Optional &part) -> decltype(&*part) {
    return part ? &*part : throw Fault{"the requests came in the wrong order"};
  }
  const Conditions &conditions() const { return *present(sorted); }
  const Region &region() const { return *present(box); }

  const Vec *bounded(const Library::Cell &cell, Vec *controls) const;
  double final_cost(const Numbers &x) const;
  double exit_slope(const Numbers &x) const;

  std::optional<Library> loaded;
  std::optional<Conditions> sorted;
  std::optional<Region> box;
  bool start_is_chosen = false;
};

} // namespace hjb
