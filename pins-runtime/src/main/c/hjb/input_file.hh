// Makes a Problem of a ROC-HJ input file. The file goes into the namespace roc::input, followed by
// PINS_HJB_BIND. A name that it leaves out is then found in roc, where it is Absent.
#pragma once

#include "problem.hh"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iostream>
#include <string>
#include <type_traits>
#include <vector>

namespace hjb {

struct Absent {
  template <class... Arguments> constexpr Absent operator()(Arguments &&...) const { return {}; }
  constexpr operator double() const { return 0; }
};

template <class Type> constexpr bool is_absent = std::is_same_v<std::decay_t<Type>, Absent>;

template <class Number>
void exchange_numbers(Declarations &settings, const char *name, Number *first, size_t count) {
  if constexpr (!std::is_const_v<Number>) {
    const double *chosen = nullptr;
    size_t given = settings.chosen(name, &chosen);
    for (size_t i = 0; (given == 1 || given == count) && i < count; i++) {
      first[i] = static_cast<Number>(chosen[i % given]);
    }
  }
  settings.numbers(name, std::vector<double>(first, first + count).data(), count);
}

// The size comes apart, since no template matches an array of no elements.
template <class Type>
void exchange(Declarations &settings, const char *name, Type &&value, size_t bytes) {
  using Plain = std::decay_t<Type>;
  if constexpr (std::is_arithmetic_v<Plain> || std::is_enum_v<Plain>) {
    exchange_numbers(settings, name, &value, 1);
  } else if constexpr (std::is_class_v<Plain> && !is_absent<Type>) {
    exchange_numbers(settings, name, value.data(), value.size());
  } else if constexpr (!is_absent<Type>) {
    exchange_numbers(settings, name, value + 0, bytes / sizeof *value);
  }
}

template <class Type> void declare_text(Declarations &settings, const char *name, Type &&value) {
  if constexpr (!is_absent<Type>) {
    settings.text(name, &value[0]);
  }
}

// File has a static function for each of the input file's.
template <class File> class InputFile final : public Problem {
public:
  void declare(Declarations &settings) override {
    // init_data must see what the caller has chosen, and may itself change the rest.
    File::pins_exchange(settings);
    File::pins_init_data();
    File::pins_exchange(settings);
  }

  bool has(Function function) const override {
    double *x = nullptr;
    switch (function) {
#define PINS_HJB_HAS(name, ...)                                                                    \
  case Function::name:                                                                             \
    return !is_absent<decltype(File::pins_##name(__VA_ARGS__))>;
      PINS_HJB_HAS(v0, x)
      PINS_HJB_HAS(discount_factor, x)
      PINS_HJB_HAS(g_domain, x)
      PINS_HJB_HAS(Vex, 0.0, x)
      PINS_HJB_HAS(g_border, 0.0, x)
      PINS_HJB_HAS(g_obstacle, 0.0, x)
      PINS_HJB_HAS(g_obstacle_tilde, 0.0, x)
      PINS_HJB_HAS(g_target, 0.0, x)
      PINS_HJB_HAS(g_bordermix, 0.0, x, 0.0)
      PINS_HJB_HAS(dynamics, x, x, 0.0, x)
      PINS_HJB_HAS(dynamics2, x, x, x, 0.0, x)
      PINS_HJB_HAS(Hnum, 0.0, x, 0.0, x)
      PINS_HJB_HAS(compute_Hconst, x, 0.0)
      PINS_HJB_HAS(funcY, x, 0, 0.0, x, 0.0, 0.0, x)
      PINS_HJB_HAS(u2_adverse, 0.0, x, x)
#undef PINS_HJB_HAS
    default:
      return true;
    }
  }

  void sample(Function function, double t, const Points &points, Row &out) const override {
    switch (function) {
#define PINS_HJB_SAMPLE(name, ...)                                                                 \
  case Function::name:                                                                             \
    return each_value(points, out, [t](double *x, [[maybe_unused]] double given) {                 \
      static_cast<void>(t);                                                                        \
      return File::pins_##name(__VA_ARGS__);                                                       \
    });
      PINS_HJB_SAMPLE(v0, x)
      PINS_HJB_SAMPLE(discount_factor, x)
      PINS_HJB_SAMPLE(g_domain, x)
      PINS_HJB_SAMPLE(Vex, t, x)
      PINS_HJB_SAMPLE(g_border, t, x)
      PINS_HJB_SAMPLE(g_obstacle, t, x)
      PINS_HJB_SAMPLE(g_obstacle_tilde, t, x)
      PINS_HJB_SAMPLE(g_target, t, x)
      PINS_HJB_SAMPLE(g_bordermix, t, x, given)
#undef PINS_HJB_SAMPLE
    default:
      return;
    }
  }

  void flow(double t, const Points &points, Controls controls, Flow &out) const override {
    auto one = [=](double *x, double *rate) mutable {
      File::pins_dynamics(x, controls.a, t, rate);
      return File::pins_distributed_cost(x, controls.a, t);
    };
    auto two = [=](double *x, double *rate) mutable {
      File::pins_dynamics2(x, controls.a, controls.b, t, rate);
      return File::pins_distributed_cost2(x, controls.a, controls.b, t);
    };
    if (points.line) {
      controls.b ? each_flow<true>(points, out, two) : each_flow<true>(points, out, one);
    } else {
      controls.b ? each_flow<false>(points, out, two) : each_flow<false>(points, out, one);
    }
  }

  void hamiltonian(double t, const Points &points, const double *values, const Row *slopes,
                   Row &out) const override {
    each_hamiltonian(t, points, values, slopes, out);
  }

  void speed_bounds(double t, double *bounds) const override {
    File::pins_compute_Hconst(bounds, t);
  }

  void diffuse(double t, const Points &points, double *a, int k, double sign, double h,
               Flow &out) const override {
    each_flow<true>(points, out, [=](double *x, double *foot) mutable {
      File::pins_funcY(x, k, sign, a, t, h, foot);
      return File::pins_funcR(x, a, t);
    });
  }

  void adverse_control(double t, const double *x, double *b) const override {
    double copy[dim];
    std::copy_n(x, dim, copy);
    File::pins_u2_adverse(t, copy, b);
  }

  void finish() override { File::pins_post_data(); }

private:
  static constexpr int dim = File::pins_dim;

  template <bool line> static void gather(const Points &points, int i, double *x) {
#pragma GCC unroll 16
    for (int d = 0; d < dim; d++) {
      x[d] = points.x[d][line && d > 0 ? 0 : i];
    }
  }

  template <class Body>
  [[gnu::flatten, gnu::noinline]] static void each_value(const Points &__restrict points,
                                                         Row &__restrict out, Body body) {
    const int n = points.n;
    const int varies = points.line ? 0 : 1;
    double x[dim];
    for (int i = 0; i < n && varies; i++) {
      gather<false>(points, i, x);
      out[i] = body(x, out[i]);
    }
    for (int i = 0; i < n && !varies; i++) {
      gather<true>(points, i, x);
      out[i] = body(x, out[i]);
    }
  }

  template <bool line, class Body>
  [[gnu::flatten, gnu::noinline]] static void each_flow(const Points &__restrict points,
                                                        Flow &__restrict out, Body body) {
    const int n = line ? whole_vectors(points.n) : points.n;
    for (int i = 0; i < n; i++) {
      double x[dim];
      double rate[dim] = {};
      gather<line>(points, i, x);
      out.cost[i] = body(x, rate);
#pragma GCC unroll 16
      for (int d = 0; d < dim; d++) {
        out.rate[d][i] = rate[d];
      }
    }
  }

  [[gnu::flatten, gnu::noinline]] static void
  each_hamiltonian(double t, const Points &__restrict points, const double *__restrict values,
                   const Row *__restrict slopes, Row &__restrict out) {
    const int n = whole_vectors(points.n);
    for (int i = 0; i < n; i++) {
      double x[dim];
      double slope[2 * dim];
      gather<true>(points, i, x);
#pragma GCC unroll 32
      for (int k = 0; k < 2 * dim; k++) {
        slope[k] = slopes[k][i];
      }
      out[i] = File::pins_Hnum(t, x, values[i], slope);
    }
  }
};

} // namespace hjb

namespace roc {

using namespace std;
using namespace hjb::choices;
using std::abs;

using C = double *;
constexpr double pi = 3.14159265358979323846;

// By value and for mixed types, as macros would be. Either NaN comes through, to be reported.
template <class A, class B> constexpr std::common_type_t<A, B> MIN(A a, B b) {
  return a < b || a != a ? a : b; // NOLINT(misc-redundant-expression): true of NaN
}
template <class A, class B> constexpr std::common_type_t<A, B> MAX(A a, B b) {
  return a > b || a != a ? a : b; // NOLINT(misc-redundant-expression): true of NaN
}
template <class A> constexpr A ABS(A a) { return a < 0 ? -a : a; }
template <class A, class B> constexpr auto min(A a, B b) { return MIN(a, b); }
template <class A, class B> constexpr auto max(A a, B b) { return MAX(a, b); }
template <class A> constexpr A min(std::initializer_list<A> all) { return std::min(all); }
template <class A> constexpr A max(std::initializer_list<A> all) { return std::max(all); }

#define PINS_HJB_ABSENT(name) [[maybe_unused]] constexpr hjb::Absent name;
#define PINS_HJB_ABSENT_FIRST(name, ...) PINS_HJB_ABSENT(name)
PINS_HJB_SETTINGS(PINS_HJB_ABSENT_FIRST)
PINS_HJB_SPELLINGS(PINS_HJB_ABSENT_FIRST)
PINS_HJB_TEXTS(PINS_HJB_ABSENT)
PINS_HJB_FUNCTIONS(PINS_HJB_ABSENT)

} // namespace roc

// The input file's macros are in force where these expand, so all their own names have a prefix.
#define PINS_HJB_EXCHANGE(name, ...) ::hjb::exchange(pins_settings, #name, name, sizeof(name));
#define PINS_HJB_DECLARE_TEXT(name) ::hjb::declare_text(pins_settings, #name, name);
#define PINS_HJB_FORWARD(name)                                                                     \
  template <class... Pins> static auto pins_##name(Pins &&...pins_given) {                         \
    return name(pins_given...);                                                                    \
  }

#define PINS_HJB_BIND                                                                              \
  struct PinsFile {                                                                                \
    static_assert(!::hjb::is_absent<decltype(DIM)>, "the input file must define DIM");             \
    static_assert(DIM >= 1 && DIM <= ::hjb::most_dimensions, "DIM must be from 1 to 16");          \
    static constexpr int pins_dim = DIM;                                                           \
    static void pins_exchange(::hjb::Declarations &pins_settings){                                 \
        PINS_HJB_SETTINGS(PINS_HJB_EXCHANGE) PINS_HJB_SPELLINGS(PINS_HJB_EXCHANGE)                 \
            PINS_HJB_TEXTS(PINS_HJB_DECLARE_TEXT)} PINS_HJB_FUNCTIONS(PINS_HJB_FORWARD)            \
  };
