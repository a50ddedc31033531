#include "grid.hh"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <sys/resource.h>
#include <unistd.h>

namespace hjb {
namespace {

constexpr double most_controls = 1e6;

double memory_bytes() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0) {
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  if (std::FILE *container = std::fopen("/sys/fs/cgroup/memory.max", "r")) {
    char text[32] = "";
    const double allowed =
        std::fgets(text, sizeof text, container) ? std::strtod(text, nullptr) : 0;
    bytes = allowed > 0 ? std::min(bytes, allowed) : bytes;
    std::fclose(container);
  }
  return bytes;
}

struct alignas(64) Offsets {
  Index at[tile_points];
};

// Where each point lies along each axis.
struct Cells {
  Offsets upper[most_dimensions]; // from a cell's lower corner
  Row share[most_dimensions];
  const double *field;
  double cap;
  int n;

  // Interpolates along the axes up to d.
  void blend(int d, const Offsets &corner, Row &__restrict out) const {
    const int count = n;
    if (d <= 0) {
      for (int i = 0; i < count; i++) {
        double low = std::min(field[corner.at[i]], cap);
        double high = std::min(field[corner.at[i] + upper[0].at[i]], cap);
        out[i] = low + share[0][i] * (high - low);
      }
      return;
    }
    Offsets other;
    other.at[0] = 0; // for GCC, which cannot know that there is a point
    Row high;
    for (int i = 0; i < count; i++) {
      // NOLINTNEXTLINE(clang-analyzer-security.ArrayBound): a grid has 1 to 16 axes
      other.at[i] = corner.at[i] + upper[d].at[i];
    }
    blend(d - 1, corner, out);
    blend(d - 1, other, high);
    for (int i = 0; i < count; i++) {
      out[i] += share[d][i] * (high[i] - out[i]);
    }
  }
};

} // namespace

Grid::Grid(const Settings &s, int fields) : dim(s.DIM.whole()) {
  double points = 1;
  for (int d = 0; d < dim; d++) {
    Axis &axis = axes[d];
    axis.low = s.XMIN[d];
    axis.high = s.XMAX[d];
    axis.step = (axis.high - axis.low) / s.ND[d];
    axis.first = s.MESH.on() ? axis.low : axis.low + axis.step / 2;
    axis.periodic = s.PERIODIC[d] != 0;
    axis.listed = s.ND.whole(d) + s.MESH.whole();
    axis.count = axis.periodic ? s.ND.whole(d) : axis.listed;
    points *= axis.count;
  }
  const double bytes = points * fields * sizeof(double);
  if (bytes > memory_bytes()) {
    s.ND.refuse(
        format("gives a grid of %.4g points, which needs %.3g GB of memory; there is %.3g GB",
               points, bytes / 1e9, memory_bytes() / 1e9));
  }
  for (int d = 0; d < dim; d++) {
    axes[d].stride = size;
    size *= axes[d].count;
  }
  const int row = axes[0].count;
  width = whole_vectors((row - 1) / ((row - 1) / tile_points + 1) + 1);
  pieces = (row - 1) / width + 1;
  tiles = size / row * pieces;
}

Tile Grid::tile(Index number) const {
  Tile tile{};
  Index row = number / pieces;
  tile.index[0] = static_cast<int>(number % pieces) * width;
  tile.n = std::min(width, axes[0].count - tile.index[0]);
  tile.offset = row * axes[0].count + tile.index[0];
  for (int d = 1; d < dim; d++) {
    tile.index[d] = static_cast<int>(row % axes[d].count);
    row /= axes[d].count;
  }
  return tile;
}

void Grid::locate(const Tile &tile, Points &points) const {
  const Axis along = axes[0];
  const int first = tile.index[0];
  const int n = tile.n;
  points.dim = dim;
  points.n = n;
  points.line = true;
  for (int i = 0; i < whole_vectors(n); i++) {
    points.x[0][i] = along.at(first + std::min(i, n - 1));
  }
  for (int d = 1; d < dim; d++) {
    points.x[d][0] = axes[d].at(tile.index[d]);
  }
}

bool Grid::contains(const Numbers &x) const {
  for (int d = 0; d < dim; d++) {
    const double slack = 1e-9 * axes[d].step;
    bool within = x[d] >= axes[d].low - slack && x[d] <= axes[d].high + slack;
    if (axes[d].periodic ? !std::isfinite(x[d]) : !within) {
      return false;
    }
  }
  return true;
}

Numbers point_of(const Points &points, int i) {
  Numbers x;
  for (int d = 0; d < points.dim; d++) {
    x.push_back(points.coordinate(d, i));
  }
  return x;
}

void set_point(Points &points, const Numbers &x) {
  points.dim = static_cast<int>(x.size());
  points.n = 1;
  points.line = false;
  for (int d = 0; d < points.dim; d++) {
    points.x[d][0] = x[d];
  }
}

void interpolate(const Grid &grid, const double *field, const Points &points, Row &out, bool extend,
                 double cap) {
  const int n = points.n;
  Cells cells;
  Offsets corner;
  cells.field = field;
  cells.cap = cap;
  cells.n = n;
  std::fill_n(corner.at, n, 0);
  for (int d = 0; d < grid.dim; d++) {
    const Axis axis = grid.axes[d];
    const double count = axis.count;
    const double last = axis.periodic ? count - 1 : std::max(count - 2, 0.0);
    const double turns = axis.periodic ? 1 / count : 0;
    const double reach = extend ? INFINITY : 0;
    const double inverse = 1 / axis.step;
    const Index around = -axis.stride * (axis.count - 1);
    for (int i = 0; i < n; i++) {
      double place = (points.x[d][i] - axis.first) * inverse;
      place -= count * std::floor(place * turns);
      const double cell = place > 0 ? std::min(std::floor(place), last) : 0;
      cells.share[d][i] = std::min(std::max(place - cell, -reach), 1 + reach);
      cells.upper[d].at[i] = cell == count - 1 ? around : axis.stride;
      corner.at[i] += static_cast<int>(cell) * axis.stride;
    }
  }
  cells.blend(grid.dim - 1, corner, out);
}

double interpolate(const Grid &grid, const double *field, const Numbers &x, double cap) {
  Points points;
  Row value;
  set_point(points, x);
  interpolate(grid, field, points, value, false, cap);
  return value[0];
}

ControlSet::ControlSet(const Setting &low, const Setting &high, const Setting &counts)
    : width(static_cast<int>(low.values.size())) {
  for (double along : counts.values) {
    if (count * along > most_controls) {
      counts.refuse(format("gives more than %.0f controls", most_controls));
    }
    count *= static_cast<int>(along);
  }
  for (int which = 0; which < count; which++) {
    for (int k = 0, rest = which; k < width; rest /= counts.whole(k++)) {
      double share = (rest % counts.whole(k)) / std::max(counts[k] - 1, 1.0);
      values.push_back((1 - share) * low[k] + share * high[k]);
    }
  }
}

void ControlSet::copy(int which, double *to) const {
  std::copy_n(values.data() + static_cast<Index>(which) * width, width, to);
}

} // namespace hjb
