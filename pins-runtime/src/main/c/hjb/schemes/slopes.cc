#include "lanes.hh"
#include "schemes.hh"

namespace hjb {
namespace {

constexpr int widest = 3;

Vec smaller(Vec a, Vec b) { return a * a <= b * b ? a : b; }

Vec square(Vec a) { return a * a; }

struct Fraction {
  Vec above;
  Vec below;
};

// Jiang and Peng's correction to the centred derivative, from four second differences a to d and
// the part of each stencil's smoothness that both sides share. The weights 1, 6 and 3 over
// (4 (1e-6 + smoothness))^2 are put over one denominator.
[[gnu::always_inline]] inline Fraction weno_correction(Vec a, Vec b, Vec c, Vec d, Vec ab, Vec bc,
                                                       Vec cd) {
  const Vec far = square(ab + square(a - 3 * b));
  const Vec middle = square(bc + square(b + c));
  const Vec near = square(cd + square(3 * c - d));
  const Vec first = middle * near;
  const Vec last = 3 * far * middle;
  const Vec total = first + 6 * far * near + last;
  return {2 * first * (a - 2 * b + c) + (last - 0.5 * total) * (b - 2 * c + d), 6 * total};
}

[[gnu::always_inline]] inline void weno(const Vec *d, Vec &left, Vec &right) {
  Vec s[5];
  Vec rough[4];
  for (int k = 0; k < 5; k++) {
    s[k] = d[k + 1] - d[k];
  }
  for (int k = 0; k < 4; k++) {
    rough[k] = 4e-6 + 13.0 / 3 * square(s[k + 1] - s[k]);
  }
  const Vec centred = (7 * (d[2] + d[3]) - d[1] - d[4]) * (1.0 / 12);
  const Fraction back = weno_correction(s[0], s[1], s[2], s[3], rough[0], rough[1], rough[2]);
  const Fraction forth = weno_correction(s[4], s[3], s[2], s[1], rough[3], rough[2], rough[1]);
  left = centred - back.above / back.below;
  right = centred + forth.above / forth.below;
}

// rows[k] holds the values k - reach steps along the axis from the tile's.
template <int reach>
void differentiate(const double *const *given, int n, double inverse, Row &backward, Row &forward) {
  const double *rows[2 * reach + 1];
  std::copy_n(given, 2 * reach + 1, rows);
  for (int i = 0; i < n; i += PINS_LANES) {
    Vec d[2 * reach];
    for (int k = 0; k < 2 * reach; k++) {
      d[k] = (load(rows[k + 1] + i) - load(rows[k] + i)) * inverse;
    }
    Vec left = d[reach - 1];
    Vec right = d[reach];
    if constexpr (reach == 2) {
      left += 0.5 * smaller(d[1] - d[0], d[2] - d[1]);
      right -= 0.5 * smaller(d[2] - d[1], d[3] - d[2]);
    } else if constexpr (reach == 3) {
      weno(d, left, right);
    }
    store(backward.at + i, left);
    store(forward.at + i, right);
  }
}

// The values of a tile's points with their index along one axis changed, within the grid or not.
class Neighbours {
public:
  Neighbours(const Equation &of, const Stage &at, const Tile &around, Points &places)
      : equation(of), stage(at), tile(around), points(places) {}

  const double *find(int d, int index, int n, Row &ghosts) const {
    const Axis &axis = equation.grid.axes[d];
    auto stored = [&](int i) { return stage.u + tile.offset + (i - tile.index[d]) * axis.stride; };
    if (index >= 0 && index < axis.count) {
      return stored(index);
    }
    if (axis.periodic) {
      return stored((index % axis.count + axis.count) % axis.count);
    }
    const int edge = index < 0 ? 0 : axis.count - 1;
    const double cells = std::abs(index - edge);
    const double *outer = stored(edge);
    const double *inner = stored(std::clamp(index < 0 ? 1 : edge - 1, 0, axis.count - 1));
    switch (equation.s.BOUNDARY.whole()) {
    case 0:
      sample(Function::v0, d, axis.at(index), n, ghosts);
      break;
    case 1:
      sample(Function::g_border, d, axis.at(index), n, ghosts);
      break;
    case 2:
      std::copy_n(outer, n, ghosts.at);
      // With MESH = 0 the boundary lies half a cell beyond the outermost points.
      for (int i = 0; i < n && !equation.s.MESH.on(); i++) {
        ghosts[i] += (outer[i] - inner[i]) / 2;
      }
      sample(Function::g_bordermix, d, index < 0 ? axis.low : axis.high, n, ghosts);
      for (int i = 0; i < n; i++) {
        ghosts[i] = outer[i] + cells * axis.step * ghosts[i];
      }
      break;
    default:
      for (int i = 0; i < n; i++) {
        ghosts[i] = outer[i] + cells * (outer[i] - inner[i]);
      }
    }
    std::fill(ghosts.at + n, ghosts.at + whole_vectors(n), 0);
    return ghosts.at;
  }

private:
  void sample(Function function, int d, double coordinate, int n, Row &out) const {
    const double before = points.x[d][0];
    points.x[d][0] = coordinate;
    points.n = n;
    equation.sample(function, stage.t, points, out);
    points.x[d][0] = before;
    points.n = tile.n;
  }

  const Equation &equation;
  const Stage &stage;
  const Tile &tile;
  Points &points;
};

template <int reach>
void all_slopes(const Equation &equation, const Stage &stage, const Tile &tile, Points &points,
                Row *slopes) {
  const Neighbours neighbours(equation, stage, tile, points);
  const double *rows[2 * reach + 1];
  Row ghosts[2 * reach + 1];

  alignas(64) double line[PINS_LANES + tile_points + 2 * PINS_LANES + widest];
  double *own = line + std::max(PINS_LANES, widest);
  std::copy_n(stage.u + tile.offset, tile.n, own);
  std::fill_n(own + tile.n + reach, PINS_LANES, 0);
  for (int k = 1; k <= reach; k++) {
    own[-k] = *neighbours.find(0, tile.index[0] - k, 1, ghosts[0]);
    own[tile.n - 1 + k] = *neighbours.find(0, tile.index[0] + tile.n - 1 + k, 1, ghosts[0]);
  }

  // The first axis comes last, when the stores to its line are out of the way of the loads.
  for (int d = equation.grid.dim - 1; d >= 0; d--) {
    for (int k = -reach; k <= reach; k++) {
      rows[k + reach] =
          d == 0 ? own + k : neighbours.find(d, tile.index[d] + k, tile.n, ghosts[k + reach]);
    }
    differentiate<reach>(rows, tile.n, 1 / equation.grid.axes[d].step, slopes[2 * d],
                         slopes[2 * d + 1]);
  }
}

} // namespace

void one_sided_slopes(const Equation &equation, const Stage &stage, const Tile &tile,
                      Points &points, Row *slopes) {
  const int scheme = equation.s.TYPE_SCHEME.whole();
  (scheme == LF     ? all_slopes<1>
   : scheme == ENO2 ? all_slopes<2>
                    : all_slopes<widest>)(equation, stage, tile, points, slopes);
}

} // namespace hjb
