// u_t + u/2 - u_x - u_xx = 0. The control only adds a cost, which its better value avoids.
const int DIM = 1, METHOD = MSL, TYPE_SCHEME = EVO, ORDER = 2, PARAMP = 1;
const double XMIN[] = {0}, XMAX[] = {2 * pi};
const int PERIODIC[] = {1}, ND[] = {100}, NCD[] = {2};
const double UMIN[] = {0}, UMAX[] = {1};
const double T = 1, DT = 0.1;

double v0(const double *x) { return sin(x[0]); }
double Vex(double t, const double *x) { return exp(-1.5 * t) * sin(x[0] + t); }
double distributed_cost(const double *x, C u, double t) { return 1 - u[0]; }
double funcR(const double *x, C u, double t) { return 0.5; }
void funcY(const double *x, int k, double eps, C u, double t, double h, double *foot) {
  foot[0] = x[0] + h + eps * sqrt(2 * h);
}
