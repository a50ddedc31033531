// The labels of constraints and control bounds. XOptima bakes their penalties into the Hamiltonian,
// while the solver wants their arguments. So a label has two modes: it either computes the
// runtime's formula, or is probed, and then notes its arguments and returns chosen numbers.
#ifndef PINS_MECHATRONIX_PENALTIES_HH
#define PINS_MECHATRONIX_PENALTIES_HH

#include "Console.hh"
#include "GenericContainer.hh"

struct pins_penalty;

namespace pins_xoptima {

using GenericContainerNamespace::GenericContainer;

// Which derivative of a function of up to three arguments. One argument is the first of three.
enum Order { value, d1, d2, d3, d11, d12, d13, d22, d23, d33, orders };

constexpr unsigned bit(Order order) { return 1U << static_cast<unsigned>(order); }

// Among f, f' and f'' of a function of one argument.
constexpr int place_among_three(Order order) { return order == d11 ? 2 : order; }

struct Probe {
  bool on = false;
  double answers[orders] = {};
  unsigned asked = 0; // a bit for each Order that was called
  int calls = 0;
  double arguments[3] = {}; // of the last call
};

// Gives Derived the names of the derivatives, from its at(order, x, a, b).
template <typename Derived> class OfThree {
  friend Derived;
  OfThree() = default;

public:
#define PINS_DERIVATIVE(name, order)                                                               \
  double name(double x, double a, double b) const {                                                \
    return static_cast<Derived const *>(this)->at(order, x, a, b);                                 \
  }
  PINS_DERIVATIVE(operator(), value)
  PINS_DERIVATIVE(D_1, d1)
  PINS_DERIVATIVE(D_2, d2)
  PINS_DERIVATIVE(D_3, d3)
  PINS_DERIVATIVE(D_1_1, d11)
  PINS_DERIVATIVE(D_1_2, d12)
  PINS_DERIVATIVE(D_1_3, d13)
  PINS_DERIVATIVE(D_2_2, d22)
  PINS_DERIVATIVE(D_2_3, d23)
  PINS_DERIVATIVE(D_3_3, d33)
#undef PINS_DERIVATIVE
};

template <typename Derived> class OfOne {
  friend Derived;
  OfOne() = default;

public:
  double operator()(double x) const { return static_cast<Derived const *>(this)->at(value, x); }
  double D(double x) const { return static_cast<Derived const *>(this)->at(d1, x); }
  double DD(double x) const { return static_cast<Derived const *>(this)->at(d11, x); }
};

class Label {
public:
  explicit Label(char const *label) : name(label) {}
  void info(std::ostream &) const {}
  void update_epsilon(double epsilon);
  void update_tolerance(double tolerance);

  char const *name;
  pins_penalty *data = nullptr; // in the handle
  mutable Probe probe;

protected:
  double answer(Order order, double x, double a, double b) const {
    probe.asked |= bit(order);
    probe.calls++;
    probe.arguments[0] = x;
    probe.arguments[1] = a;
    probe.arguments[2] = b;
    return probe.answers[order];
  }
};

class Constraint : public Label, public OfOne<Constraint> {
public:
  Constraint(char const *label, bool two_sided) : Label(label), bilateral(two_sided) {}
  void setup(GenericContainer const &container);
  void update_min(double min);
  void update_max(double max);
  double at(Order order, double x) const {
    return probe.on ? answer(order, x, 0, 0) : formula(order, x);
  }

  bool bilateral;

private:
  double formula(Order order, double x) const;
};

// The arguments are the control, its minimum and its maximum.
class Bound : public Label, public OfThree<Bound> {
public:
  using Label::Label;
  void setup(GenericContainer const &container);
  double at(Order order, double u, double a, double b) const {
    return probe.on ? answer(order, u, a, b) : formula(order, u, a, b);
  }
  bool check_range(double u, double a, double b) const;

  // The u at which D_1 equals rhs, and the derivatives of that u.
  double solve(double rhs, double a, double b) const;
  double solve_rhs(double rhs, double a, double b) const;
  double solve_a(double rhs, double a, double b) const;
  double solve_b(double rhs, double a, double b) const;

private:
  double formula(Order order, double u, double a, double b) const;
};

} // namespace pins_xoptima

namespace Mechatronix {

using PenaltyBarrierU = pins_xoptima::Bound;

struct PenaltyBarrier1DGreaterThan : pins_xoptima::Constraint {
  explicit PenaltyBarrier1DGreaterThan(char const *label) : Constraint(label, false) {}
};

struct PenaltyBarrier1DInterval : pins_xoptima::Constraint {
  explicit PenaltyBarrier1DInterval(char const *label) : Constraint(label, true) {}
};

} // namespace Mechatronix

#endif
