// A smooth wave carried along a torus, with a cost that varies in time.
const int DIM = 2;
double XMIN[DIM] = {0, 0}, XMAX[DIM] = {1, 2};
int ND[DIM] = {20, 20};
int PERIODIC[DIM] = {1, 1};
int BOUNDARY = 1;
double T = 0.25;

double Vex(double t, const double *x) {
  return sin(2 * pi * (x[0] + t) + 1) + cos(pi * (x[1] - t) + 1) + sin(3 * t);
}
double v0(const double *x) { return Vex(0, x); }
double g_border(double t, const double *x) { return Vex(t, x); }

// The slope along the outward normal, less a term that vanishes with the error. For an open x[0].
double g_bordermix(double t, const double *x, double value) {
  return (x[0] < 0.5 ? -1 : 1) * 2 * pi * cos(2 * pi * (x[0] + t) + 1) + Vex(t, x) - value;
}

void dynamics(const double *x, C u, double t, double *rate) {
  rate[0] = 1;
  rate[1] = -1;
}
double distributed_cost(const double *x, C u, double t) { return 3 * cos(3 * t); }
