// The runtime's regularised functions, under the names of XOptima's classes.
#ifndef PINS_MECHATRONIX_REGULARIZED_HH
#define PINS_MECHATRONIX_REGULARIZED_HH

#include "Penalties.hh"
#include "pins_regularized.h"

namespace pins_xoptima {

class Regularized {
public:
  explicit Regularized(pins_regularization type) : type_(type) {}
  void setup(GenericContainer const &container);
  void info(std::ostream &) const {}
  void update_h(double h) { update(h_, h); }
  void update_delta(double delta) { update(option_, delta); }
  void update_epsilon(double epsilon) { update(option_, epsilon); }

  double at(Order order, double x) const;
  double at(Order order, double x, double a, double b) const;

private:
  void update(double *place, double number);

  pins_regularization type_;
  double *h_ = nullptr;      // in the container, from where a continuation copies it back
  double *option_ = nullptr; // delta of a clip, or epsilon of a sign
  double k_ = 0;
};

template <pins_regularization type, template <typename> class Calls>
struct RegularizedClass : Regularized, Calls<RegularizedClass<type, Calls>> {
  explicit RegularizedClass(char const * = nullptr) : Regularized(type) {}
};

} // namespace pins_xoptima

namespace Mechatronix {
#define PINS_CLASS(name, type, calls)                                                              \
  using name = pins_xoptima::RegularizedClass<type, pins_xoptima::calls>;
PINS_CLASS(ClipIntervalWithErf, PINS_CLIP_ERF, OfThree)
PINS_CLASS(ClipIntervalWithSinAtan, PINS_CLIP_SIN_ATAN, OfThree)
PINS_CLASS(PositivePartRegularizedWithErf, PINS_POSITIVE_ERF, OfOne)
PINS_CLASS(PositivePartRegularizedWithSinAtan, PINS_POSITIVE_SIN_ATAN, OfOne)
PINS_CLASS(PositivePartRegularizedWithPolynomial, PINS_POSITIVE_POLYNOMIAL, OfOne)
PINS_CLASS(NegativePartRegularizedWithErf, PINS_NEGATIVE_ERF, OfOne)
PINS_CLASS(NegativePartRegularizedWithSinAtan, PINS_NEGATIVE_SIN_ATAN, OfOne)
PINS_CLASS(NegativePartRegularizedWithPolynomial, PINS_NEGATIVE_POLYNOMIAL, OfOne)
PINS_CLASS(AbsoluteValueRegularizedWithErf, PINS_ABS_ERF, OfOne)
PINS_CLASS(AbsoluteValueRegularizedWithSinAtan, PINS_ABS_SIN_ATAN, OfOne)
PINS_CLASS(SignRegularizedWithErf, PINS_SIGN_ERF, OfOne)
PINS_CLASS(SignRegularizedWithSinAtan, PINS_SIGN_SIN_ATAN, OfOne)
#undef PINS_CLASS
} // namespace Mechatronix

#endif
