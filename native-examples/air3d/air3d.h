// Air3D: the places from which a pursuer can come within 5 of an evader, whatever the evader does
// (Mitchell, Bayen and Tomlin). The state is the pursuer's place and heading, seen from the evader:
//   x' = -v + v cos(psi) + a y,   y' = v sin(psi) - a x,   psi' = b - a,   |a|, |b| <= 1.
// The evader turns by a and the pursuer by b. The answer is the set where the value is at most 0.
const char NAME[] = "Air3D";
const int DIM = 3;
const double XMIN[DIM] = {-6, -10, 0};
const double XMAX[DIM] = {20, 10, 2 * pi};
const int PERIODIC[DIM] = {0, 0, 1};
const int ND[DIM] = {50, 50, 50};
const int BOUNDARY = 3;

const int TYPE_SCHEME = WENO5;
const int TYPE_RK = RK3;
const double CFL = 0.75;
const double T = 2.8;

const int COUPE_DIMS[DIM] = {1, 1, 0};
const double COUPE_VALS[DIM] = {0, 0, pi};

const double speed = 5;
const double radius = 5;

inline double v0(const double *x) { return sqrt(x[0] * x[0] + x[1] * x[1]) - radius; }

inline void compute_Hconst(double *bounds, double t) {
  bounds[0] = 2 * speed + max(-XMIN[1], XMAX[1]);
  bounds[1] = speed + max(-XMIN[0], XMAX[0]);
  bounds[2] = 2;
}

// Lax-Friedrichs, with each point's own bounds on the speeds. A value that may not rise keeps
// every capture that has been possible so far.
inline double Hnum(double t, const double *x, double v, const double *Dv) {
  const double drift[DIM] = {speed * (cos(x[2]) - 1), speed * sin(x[2]), 0};
  const double bounds[DIM] = {abs(drift[0]) + abs(x[1]), abs(drift[1]) + abs(x[0]), 2};
  double p[DIM];
  double smoothing = 0;
  for (int d = 0; d < DIM; d++) {
    p[d] = (Dv[2 * d] + Dv[2 * d + 1]) / 2;
    smoothing += bounds[d] * (Dv[2 * d + 1] - Dv[2 * d]) / 2;
  }
  const double evader = abs(p[0] * x[1] - p[1] * x[0] - p[2]);
  const double pursuer = abs(p[2]);
  return max(0.0, pursuer - evader - drift[0] * p[0] - drift[1] * p[1] - smoothing);
}
