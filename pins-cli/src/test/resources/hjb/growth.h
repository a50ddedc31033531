// The value is linear in x, which every scheme in space takes exactly: the error is that in time.
#include <numeric>

#define DIM 1
const double XMIN[] = {-1}, XMAX[] = {1};
const int ND[] = {4};
const int BOUNDARY = 3;
const double T = 1;

double v0(const double *x) { return x[0]; }
double Vex(double t, const double *x) { return x[0] * exp(t + t * t / 2); }
void dynamics(const double *x, C u, double t, double *rate) { rate[0] = (1 + t) * x[0]; }
