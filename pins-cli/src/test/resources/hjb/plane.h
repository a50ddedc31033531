// A tilted plane drifts in through two faces. Every scheme takes it exactly, if the boundary does.
const int DIM = 2, TYPE_SCHEME = LF;
const double XMIN[DIM] = {-1, 0.5}, XMAX[DIM] = {2, 1.5};
const int ND[DIM] = {30, 20};
const double T = 0.5;

double Vex(double t, const double *x) { return 2 * (x[0] - t) + 2 * (x[1] - 0.3 * t); }
double v0(const double *x) { return Vex(0, x); }
double g_border(double t, const double *x) { return Vex(t, x); }
double g_bordermix(double t, const double *x, double value) {
  return x[0] == XMIN[0] || x[1] == XMIN[1] ? -2 : 2;
}
void dynamics(const double *x, C u, double t, double *rate) {
  rate[0] = -1;
  rate[1] = -0.3;
}
