// The settings: the problem's own, those that the caller chose over them, and defaults.
#pragma once

#include "problem.hh"
#include "reply.hh"

#include <cmath>
#include <map>

namespace hjb {

using namespace choices;

struct Setting {
  enum Shape { one, per_state, per_control, per_adverse, per_start };
  enum Kind { flag, count, positive_count, size, real, limit };

  const char *name;
  Shape shape;
  Kind kind;
  double fallback;
  Numbers values = {};
  bool defaulted = false;

  bool given() const { return !values.empty(); }
  operator double() const { return values[0]; }
  double operator[](int i) const { return values[static_cast<size_t>(i)]; }
  int whole(int i = 0) const { return static_cast<int>((*this)[i]); }
  bool on() const { return values[0] != 0; }

  void otherwise(double value);
  [[noreturn]] void refuse(const std::string &why) const;
};

class Settings final : public Declarations {
public:
#define PINS_HJB_MEMBER(name, shape, kind, fallback)                                               \
  Setting name = {#name, Setting::shape, Setting::kind, fallback};
  PINS_HJB_SETTINGS(PINS_HJB_MEMBER)
#undef PINS_HJB_MEMBER
#define PINS_HJB_EMPTY(name) {#name, ""},
  std::map<std::string, std::string> texts = {PINS_HJB_TEXTS(PINS_HJB_EMPTY)};
#undef PINS_HJB_EMPTY

  // Takes numbers or the names of choices, or else any text for a setting that is one.
  void choose(const std::string &name, const std::string &words);

  size_t chosen(const char *name, const double **values) const override;
  void numbers(const char *name, const double *values, size_t count) override;
  void text(const char *name, const char *value) override;

  // Fills in the defaults, and refuses what is out of range or contradictory.
  void complete(const Problem &problem);

  bool semi_lagrangian() const { return METHOD.whole() == MSL; }
  bool steady() const { return EPSILON > 0; }
  bool game() const { return OPTIM.whole() == MINMAX || OPTIM.whole() == MAXMIN; }
  // H is a maximum where the first player minimises the value.
  bool minimises() const { return OPTIM.whole() == MAXIMUM || OPTIM.whole() == MAXMIN; }

private:
  std::vector<Setting *> all();
  Setting *find(const std::string &name);
  void choose_defaults(const Problem &problem);
  void fit(Setting &setting) const;

  std::map<std::string, Numbers> choices;
};

const char *name_of(Function function);

// contradictions.cc
void refuse_contradictions(const Settings &s, const Problem &problem);

} // namespace hjb
