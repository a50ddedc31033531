#include "settings.hh"

#include <algorithm>
#include <cstdlib>
#include <sstream>

namespace hjb {
namespace {

constexpr double most_count = 2e9;

std::string usual_spelling(const std::string &name) {
#define PINS_HJB_PAIR(other, usual) {#other, #usual},
  static const std::map<std::string, std::string> spellings = {PINS_HJB_SPELLINGS(PINS_HJB_PAIR)};
#undef PINS_HJB_PAIR
  auto found = spellings.find(name);
  return found == spellings.end() ? name : found->second;
}

double read_word(const Setting &setting, const std::string &word) {
#define PINS_HJB_PAIR(name, value) {#name, value},
  static const std::map<std::string, double> named = {PINS_HJB_CHOICES(PINS_HJB_PAIR)};
#undef PINS_HJB_PAIR
  if (named.count(word) > 0 && setting.kind == Setting::count) {
    return named.at(word);
  }
  char *end = nullptr;
  double value = std::strtod(word.c_str(), &end);
  if (*end != '\0') {
    setting.refuse("is '" + word + "', which is neither a number nor one of its choices");
  }
  return value;
}

// Null, or what a value of this kind must be.
const char *unmet(Setting::Kind kind, double value) {
  bool whole = value == std::floor(value) && value <= most_count;
  switch (kind) {
  case Setting::flag:
    return value == 0 || value == 1 ? nullptr : "0 or 1";
  case Setting::count:
    return whole && value >= 0 ? nullptr : "a whole number from 0 to 2e9";
  case Setting::positive_count:
    return whole && value >= 1 ? nullptr : "a whole number from 1 to 2e9";
  case Setting::size:
    return value >= 0 ? nullptr : "0 or more";
  case Setting::real:
    return std::isfinite(value) ? nullptr : "finite";
  default:
    return std::isnan(value) ? "a number" : nullptr;
  }
}

void check(const Setting &setting) {
  for (double value : setting.values) {
    if (const char *wanted = unmet(setting.kind, value)) {
      setting.refuse(format("must be %s, not %g", wanted, value));
    }
  }
}

} // namespace

const char *name_of(Function function) {
#define PINS_HJB_NAME(name) #name,
  static const char *const names[] = {PINS_HJB_FUNCTIONS(PINS_HJB_NAME)};
#undef PINS_HJB_NAME
  return names[static_cast<int>(function)];
}

void Setting::otherwise(double value) {
  if (!given()) {
    values = {value};
    defaulted = true;
  }
}

void Setting::refuse(const std::string &why) const { throw Fault{name + (' ' + why), name}; }

std::vector<Setting *> Settings::all() {
#define PINS_HJB_ADDRESS(name, ...) &(name),
  return {PINS_HJB_SETTINGS(PINS_HJB_ADDRESS)};
#undef PINS_HJB_ADDRESS
}

Setting *Settings::find(const std::string &name) {
  for (Setting *setting : all()) {
    if (usual_spelling(name) == setting->name) {
      return setting;
    }
  }
  return nullptr;
}

void Settings::choose(const std::string &name, const std::string &words) {
  if (texts.count(name) > 0) {
    texts[name] = words;
    choices[name] = {};
    return;
  }
  Setting *setting = find(name);
  if (!setting) {
    std::string known;
    for (const Setting *other : all()) {
      known += other->name + std::string(" ");
    }
    throw Fault{"unknown setting '" + name + "'", name, known};
  }
  if (setting == &DIM || setting == &cDIM || setting == &cDIM2) {
    setting->refuse("belongs to the problem's functions, and cannot be set from outside");
  }
  setting->values.clear();
  std::istringstream in(words);
  for (std::string word; in >> word;) {
    setting->values.push_back(read_word(*setting, word));
  }
  check(*setting);
  choices[setting->name] = setting->values;
}

size_t Settings::chosen(const char *name, const double **values) const {
  auto found = choices.find(usual_spelling(name));
  if (found == choices.end()) {
    return 0;
  }
  *values = found->second.data();
  return found->second.size();
}

void Settings::numbers(const char *name, const double *values, size_t count) {
  Setting &setting = *find(name);
  bool replaced = &setting == &TRAJPT && choices.count(initialpoint.name) > 0;
  if (choices.count(setting.name) == 0 && !replaced) {
    setting.values.assign(values, values + count);
  }
}

void Settings::text(const char *name, const char *value) {
  if (choices.count(name) == 0) {
    texts[name] = value;
  }
}

void Settings::choose_defaults(const Problem &problem) {
  const int dim = DIM.whole();
  COMMANDS.otherwise(problem.has(Function::Hnum) ? 0 : problem.has(Function::dynamics2) ? 2 : 1);
  const bool alone = METHOD.given() && semi_lagrangian() && !problem.has(Function::dynamics2);
  OPTIM.otherwise(COMMANDS == 2 && !alone ? MAXMIN : MAXIMUM);
  BOUNDARY.otherwise(problem.has(Function::g_border) ? 1 : 0);
  cDIM.otherwise(static_cast<double>(UMIN.values.size()));
  cDIM2.otherwise(static_cast<double>(UMIN2.values.size()));
  TRAJPT.otherwise(std::ceil(static_cast<double>(initialpoint.values.size()) / dim));
  SAVE_VALUE_FINAL.otherwise(VALUE_PB.given() && VALUE_PB.on());
  bool by_time = !TRAJ_METHOD.given() || !TRAJ_METHOD.on();
  min_TRAJ_STOP.otherwise(by_time ? 0 : -HUGE_VAL);
  max_TRAJ_STOP.otherwise(by_time ? INF : INFINITY);
  if (EPSILON.given() && steady()) {
    T.otherwise(INF);
  }
  for (int d = static_cast<int>(COUPE_DIMS.given()) * dim; d < dim; d++) {
    COUPE_DIMS.values.push_back(d < 2);
  }
}

// One number stands for all the components of a setting.
void Settings::fit(Setting &setting) const {
  const Setting *sizes[] = {nullptr, &DIM, &cDIM, &cDIM2, &TRAJPT};
  size_t wanted = setting.shape == Setting::one ? 1 : static_cast<size_t>(*sizes[setting.shape]);
  if (setting.shape == Setting::per_start) {
    wanted *= static_cast<size_t>(DIM);
  } else if (wanted > tile_points) {
    sizes[setting.shape]->refuse(format("must be at most %d", tile_points));
  }
  if (!std::isnan(setting.fallback)) {
    setting.otherwise(setting.fallback);
  }
  const size_t found = setting.values.size();
  if (found == 0 && wanted > 0) {
    setting.refuse("is missing, and has no default");
  }
  if (found == 1 && setting.shape != Setting::per_start) {
    setting.values.resize(wanted, setting[0]);
  } else if (found < wanted || (found > wanted && choices.count(setting.name) > 0)) {
    setting.refuse(format("has %zu values where %zu are needed", found, wanted));
  }
  setting.values.resize(wanted);
}

void Settings::complete(const Problem &problem) {
  for (const Setting *setting : all()) {
    check(*setting);
  }
  choose_defaults(problem);
  for (Setting *setting : all()) {
    if (setting == &COUPE_VALS && !setting->given()) {
      for (int d = 0; d < DIM.whole(); d++) {
        setting->values.push_back((XMIN[d] + XMAX[d]) / 2);
      }
    }
    fit(*setting);
  }
  refuse_contradictions(*this, problem);
}

} // namespace hjb
