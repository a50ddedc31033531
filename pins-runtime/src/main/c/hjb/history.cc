#include "history.hh"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <sys/mman.h>
#include <unistd.h>

namespace hjb {
namespace {

constexpr double most_bytes = 5e8;
constexpr double fewest_slices = 16;

[[noreturn]] void cannot_keep() {
  throw Fault{format("cannot keep the value's history in a temporary file: %s; TMPDIR chooses "
                     "the folder",
                     std::strerror(errno))};
}

std::FILE *nameless_file() {
  const char *folder = std::getenv("TMPDIR");
  std::string path = std::string(folder && *folder ? folder : "/tmp") + "/pins-hjb-XXXXXX";
  const int descriptor = mkstemp(path.data());
  if (descriptor < 0) {
    cannot_keep();
  }
  unlink(path.c_str());
  return fdopen(descriptor, "w+b");
}

} // namespace

History::~History() {
  if (mapped) {
    munmap(mapped, kept.size() * bytes());
  }
  if (file) {
    std::fclose(file);
  }
}

int History::interval(double steps) const {
  const double slices = std::max(fewest_slices, most_bytes / static_cast<double>(bytes()));
  return static_cast<int>(std::clamp(std::ceil(steps / slices), 1.0, 1e9));
}

void History::add(double t, const Field &u) {
  file = file ? file : nameless_file();
  if (!file || std::fwrite(u.data(), bytes(), 1, file) != 1 || std::fflush(file) != 0) {
    cannot_keep();
  }
  kept.push_back(t);
}

void History::close() {
  if (file) {
    void *all = mmap(nullptr, kept.size() * bytes(), PROT_READ, MAP_SHARED, fileno(file), 0);
    if (all == MAP_FAILED) { // NOLINT(performance-no-int-to-ptr): POSIX defines it so
      cannot_keep();
    }
    mapped = all;
  }
}

double History::value(double t, const Numbers &x) const {
  auto at = [&](Index slice) {
    return interpolate(grid, static_cast<const double *>(mapped) + slice * grid.size, x);
  };
  const Index after = std::lower_bound(kept.begin(), kept.end() - 1, t) - kept.begin();
  if (after == 0 || t >= kept[after]) {
    return at(after);
  }
  const double share = (t - kept[after - 1]) / (kept[after] - kept[after - 1]);
  return (1 - share) * at(after - 1) + share * at(after);
}

} // namespace hjb
