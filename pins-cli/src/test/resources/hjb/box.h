// Five states, of which the first four move at up to 1 each. The last is a budget, so that the
// implicit value is x[0] + x[1] + x[2] + x[3] - 4 t.
const int DIM = 5, VALUE_PB = 1, BOUNDARY = 3;
const double XMIN[DIM] = {0, 0, 0, 0, -2}, XMAX[DIM] = {1, 1, 1, 1, 2};
const int ND[DIM] = {2, 2, 2, 2, 8};
const double UMIN[] = {-1, -1, -1, -1}, UMAX[] = {1, 1, 1, 1};
const double T = 0.1;

double v0(const double *x) { return x[0] + x[1] + x[2] + x[3] - x[4]; }
double Vex(double t, const double *x) { return v0(x) - 4 * t; }
void dynamics(const double *x, C u, double t, double *rate) { copy_n(u, 4, rate); }
