// A boat of speed 1 makes for a disc of radius 1/2. With OBSTACLE there is a rock in its way, and
// with COMMANDS = 2 a current of up to 1/2 along x[0].
#include "data_default.h"

const char NAME[] = "A \"front\"";
const int DIM = 2;
double XMIN[DIM] = {-2, -2}, XMAX[DIM] = {2, 2};
int ND[DIM] = {40, 40};
int COMMANDS = 1;
const int NCD[] = {33};
const double UMIN[] = {-pi}, UMAX[] = {pi}, UMIN2[] = {-0.5}, UMAX2[] = {0.5};
double T = 0.5;
const int BOUNDARY = 3, EXTERNALV0 = 0, TARGET_STOP = 1;
double initialpoint[] = {1.5, 0};
double radius;

void init_data() { radius = 0.5; }
void post_data() { cout << "post_data sees " << ifstream("OUTPUT/VF.dat").good(); }

double v0(const double *x) { return sqrt(x[0] * x[0] + x[1] * x[1]) - radius; }
double Vex(double t, const double *x) { return MAX(v0(x) - t, -radius); }
double g_target(double t, const double *x) { return v0(x); }
double g_obstacle(double t, const double *x) { return 0.3 - hypot(x[0] - 1, x[1]); }
double g_obstacle_tilde(double t, const double *x) { return 1 - t; }

void dynamics(const double *x, C u, double t, double *rate) {
  rate[0] = cos(u[0]);
  rate[1] = sin(u[0]);
}
void dynamics2(const double *x, C u, C u2, double t, double *rate) {
  dynamics(x, u, t, rate);
  rate[0] += u2[0];
}
void u2_adverse(double t, const double *x, C &u) { u[0] = -0.5; }

void compute_Hconst(double *bounds, double t) { bounds[0] = bounds[1] = 1; }
double Hnum(double t, const double *x, double v, const double *Dv) {
  double p = max({Dv[0], -Dv[1], 0.0});
  double q = max({Dv[2], -Dv[3], 0.0});
  return sqrt(p * p + q * q);
}
