// P_INTERMEDIATE, which finite differences do not read, chooses what goes wrong.
const int DIM = 1;
const double XMIN[] = {0}, XMAX[] = {1};
const int ND[] = {10};
const double T = 1;
const double DT = 0.05;
int P_INTERMEDIATE = 1;

double fault(int which, double t, const double *x) {
  return P_INTERMEDIATE == which && t > 0.5 && abs(x[0] - 0.7) < 0.01 ? NAN : 0;
}
double v0(const double *x) { return x[0] + fault(2, 1, x); }
void dynamics(const double *x, C u, double t, double *rate) { rate[0] = 1 + fault(3, t, x); }
double distributed_cost(const double *x, C u, double t) { return fault(4, t, x); }
double g_obstacle(double t, const double *x) { return MAX(-1, fault(5, t, x)); }
const int CHECK_EROR = 1;
void init_data() {
  getchar();
  if (P_INTERMEDIATE == 6) {
    abort();
  }
}
