#include "field_files.hh"

namespace hjb {
namespace {

// Counts through the listed points of some of the axes.
class Walk {
public:
  Walk(const Grid &over, int first_axes, const Setting *chosen = nullptr) : grid(over) {
    for (int d = 0; d < first_axes; d++) {
      if (!chosen || (*chosen)[d] != 0) {
        axes.push_back(d);
      }
    }
  }

  bool next() {
    for (int d : axes) {
      if (++index[d] < grid.axes[d].listed) {
        return true;
      }
      index[d] = 0;
    }
    return false;
  }

  Index offset() const {
    Index sum = 0;
    for (int d : axes) {
      sum += index[d] < grid.axes[d].count ? index[d] * grid.axes[d].stride : 0;
    }
    return sum;
  }

  void write(Writer &out, bool with_indices, double value) const {
    for (size_t k = 0; with_indices && k < axes.size(); k++) {
      out.index(index[axes[k]]);
    }
    out.number(value).end_line();
  }

  std::vector<int> axes;
  int index[most_dimensions] = {};

private:
  const Grid &grid;
};

} // namespace

void write_field(Writer &out, const Grid &grid, const Field &field, bool with_indices) {
  Walk walk(grid, grid.dim);
  do {
    walk.write(out, with_indices, field.data()[walk.offset()]);
  } while (walk.next());
}

void write_cut(Writer &out, const Grid &grid, const Field &field, const Settings &s) {
  Walk walk(grid, grid.dim, &s.COUPE_DIMS);
  const bool whole = static_cast<int>(walk.axes.size()) == grid.dim;
  // The kept axes are stepped through exactly, and only the others are interpolated.
  Grid across = grid;
  for (int d : walk.axes) {
    across.axes[d].stride = 0;
  }
  do {
    const double *origin = field.data() + walk.offset();
    walk.write(out, true, whole ? *origin : interpolate(across, origin, s.COUPE_VALS.values));
  } while (walk.next());
}

void write_implicit_value(Writer &out, const Grid &grid, const Field &u, bool with_indices) {
  const Axis &z = grid.axes[grid.dim - 1];
  Walk walk(grid, grid.dim - 1);
  do {
    const double *column = u.data() + walk.offset();
    int k = 0;
    while (k < z.count && column[k * z.stride] > 0) {
      k++;
    }
    double least = k == z.count ? INF : z.at(k);
    if (k > 0 && k < z.count) {
      const double below = column[k * z.stride];
      least += z.step * below / (column[(k - 1) * z.stride] - below);
    }
    walk.write(out, with_indices, least);
  } while (walk.next());
}

void read_field(const std::string &path, const std::string &setting, const Grid &grid,
                Field &field) {
  Walk walk(grid, grid.dim);
  bool more = true;
  read_numbers(path, setting, [&](const Numbers &numbers, long line) {
    bool fits = numbers.size() == 1 || static_cast<int>(numbers.size()) == grid.dim + 1;
    for (size_t d = 0; fits && d + 1 < numbers.size(); d++) {
      fits = numbers[d] == walk.index[d];
    }
    if (!more || !fits) {
      throw Fault{format("%s:%ld: this is not the next point of the grid that ND and MESH give",
                         path.c_str(), line),
                  "ND"};
    }
    field.data()[walk.offset()] = numbers.back();
    more = walk.next();
  });
  if (more) {
    throw Fault{path + " ends before the last point of the grid that ND and MESH give", "ND"};
  }
}

} // namespace hjb
