// Labels outside the probing mode: the runtime's formulas, under the names that XOptima uses.
#include "worker.hh"

#include "pins_math.h"

namespace pins_xoptima {

namespace {

bool is_barrier(pins_penalty const &bound) {
  return bound.type == PINS_U_LOGARITHMIC || bound.type == PINS_U_COS_LOGARITHMIC ||
         bound.type == PINS_U_TAN2 || bound.type == PINS_U_HYPERBOLIC;
}

double slope(pins_penalty const &bound, double x) {
  pins_vec penalty[3];
  pins_bound_penalty(&bound, pins_splat(x), penalty);
  return penalty[1][0];
}

} // namespace

void Label::update_epsilon(double epsilon) { data->epsilon = epsilon; }
void Label::update_tolerance(double tolerance) { data->tolerance = tolerance; }
void Constraint::update_min(double min) { data->min = min; }
void Constraint::update_max(double max) { data->max = max; }

void Constraint::setup(GenericContainer const &container) {
  container.pins_findings().constraints.push_back(this);
}

void Bound::setup(GenericContainer const &container) {
  container.pins_findings().bounds.push_back(this);
}

double Constraint::formula(Order order, double x) const {
  pins_vec penalty[3];
  pins_constraint_penalty(data, pins_splat(x), penalty);
  return penalty[place_among_three(order)][0];
}

// The chain rule through x = (2u - a - b)/w, where w = b - a.
double Bound::formula(Order order, double u, double a, double b) const {
  double const w = b - a;
  double const x = (2 * u - a - b) / w;
  pins_vec penalty[3];
  pins_bound_penalty(data, pins_splat(x), penalty);
  double const first = penalty[1][0] / w;
  auto const second = [&](double w_xi, double w_xj, double ww_xij) {
    return (penalty[2][0] * w_xi * w_xj + penalty[1][0] * ww_xij) / (w * w);
  };
  double const by_a = x - 1;
  double const by_b = -x - 1;
  switch (order) {
  case d1:
    return 2 * first;
  case d2:
    return by_a * first;
  case d3:
    return by_b * first;
  case d11:
    return second(2, 2, 0);
  case d12:
    return second(2, by_a, 2);
  case d13:
    return second(2, by_b, -2);
  case d22:
    return second(by_a, by_a, 2 * by_a);
  case d23:
    return second(by_a, by_b, -2 * x);
  case d33:
    return second(by_b, by_b, -2 * by_b);
  default:
    return penalty[0][0];
  }
}

bool Bound::check_range(double u, double a, double b) const {
  return !is_barrier(*data) || (a < u && u < b);
}

// Every penalty's slope is odd and increasing, so bisection on x >= 0 finds the one root.
double Bound::solve(double rhs, double a, double b) const {
  double const wanted = std::abs(rhs) * (b - a) / 2;
  if (!std::isfinite(wanted)) {
    return alglin::NaN<double>();
  }
  double low = 0;
  double high = wanted > 0 ? 1 : 0;
  while (!is_barrier(*data) && std::isfinite(high) && slope(*data, high) < wanted) {
    low = high;
    high *= 2;
  }
  while (high - low > std::numeric_limits<double>::epsilon() * std::max(1.0, low)) {
    double const middle = (low + high) / 2;
    if (!std::isfinite(middle)) {
      return alglin::NaN<double>();
    }
    (slope(*data, middle) < wanted ? low : high) = middle;
  }
  return (a + b + std::copysign(low, rhs) * (b - a)) / 2;
}

double Bound::solve_rhs(double rhs, double a, double b) const {
  return 1 / formula(d11, solve(rhs, a, b), a, b);
}

double Bound::solve_a(double rhs, double a, double b) const {
  double const u = solve(rhs, a, b);
  return -formula(d12, u, a, b) / formula(d11, u, a, b);
}

double Bound::solve_b(double rhs, double a, double b) const {
  double const u = solve(rhs, a, b);
  return -formula(d13, u, a, b) / formula(d11, u, a, b);
}

} // namespace pins_xoptima
