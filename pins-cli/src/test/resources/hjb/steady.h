// u + |u_x| = 1 on -1..1 with u = 0 outside: the discounted time to leave.
const int DIM = 1;
const double XMIN[] = {-1.5}, XMAX[] = {1.5}, UMIN[] = {-1}, UMAX[] = {1};
const int ND[] = {30}, COMPUTE_IN_SUBDOMAIN = 1;
const double EPSILON = 1e-11;

double g_domain(const double *x) { return abs(x[0]) - 1 + 1e-9; }
double v0(const double *x) { return 0; }
double discount_factor(const double *x) { return 1; }
double Vex(double t, const double *x) { return max(0, 1 - exp(abs(x[0]) - 1)); }
void dynamics(const double *x, C u, double t, double *rate) { rate[0] = u[0]; }
double distributed_cost(const double *x, C u, double t) { return 1; }
