// Number types, constants and small functions.
#ifndef PINS_MECHATRONIX_NUMBERS_HH
#define PINS_MECHATRONIX_NUMBERS_HH

#include <cmath>
#include <limits>

namespace alglin {
template <typename T> constexpr T NaN() { return std::numeric_limits<T>::quiet_NaN(); }
} // namespace alglin

namespace Mechatronix {

using real_type = double;
using integer = int;

constexpr real_type m_e = 2.71828182845904523536;
constexpr real_type m_pi = 3.14159265358979323846;
constexpr real_type m_2pi = 2 * m_pi;
constexpr real_type m_pi_2 = m_pi / 2;
constexpr real_type m_pi_4 = m_pi / 4;
constexpr real_type m_sqrt2 = 1.41421356237309504880;

constexpr real_type power2(real_type x) { return x * x; }
constexpr real_type power3(real_type x) { return x * x * x; }
constexpr real_type power4(real_type x) { return power2(x * x); }
constexpr real_type power5(real_type x) { return power4(x) * x; }
constexpr real_type power6(real_type x) { return power3(x * x); }
constexpr real_type power7(real_type x) { return power6(x) * x; }
constexpr real_type power8(real_type x) { return power4(x * x); }

inline real_type arctan2(real_type y, real_type x) { return std::atan2(y, x); }

} // namespace Mechatronix

#endif
