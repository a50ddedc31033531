#include "dense.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double *dense_new(ptrdiff_t count) {
  double *values = calloc((size_t)count + 1, sizeof *values);
  if (!values) {
    abort();
  }
  return values;
}

static double *copy_of(ptrdiff_t n, const double *matrix) {
  return memcpy(dense_new(n * n), matrix, (size_t)(n * n) * sizeof *matrix);
}

static void rotate(double *a, double *b, double cosine, double sine) {
  double first = cosine * *a + sine * *b;
  *b = cosine * *b - sine * *a;
  *a = first;
}

/* Givens rotations, which neither of the solver's eliminations uses. */
void dense_solve(ptrdiff_t n, const double *a, double *b) {
  double *r = copy_of(n, a);
  for (ptrdiff_t k = 0; k < n; k++) {
    for (ptrdiff_t i = k + 1; i < n; i++) {
      if (r[i * n + k] != 0) {
        double length = hypot(r[k * n + k], r[i * n + k]);
        double cosine = r[k * n + k] / length;
        double sine = r[i * n + k] / length;
        for (ptrdiff_t j = k; j < n; j++) {
          rotate(&r[k * n + j], &r[i * n + j], cosine, sine);
        }
        rotate(&b[k], &b[i], cosine, sine);
      }
    }
  }
  for (ptrdiff_t k = n - 1; k >= 0; k--) {
    for (ptrdiff_t j = k + 1; j < n; j++) {
      b[k] -= r[k * n + j] * b[j];
    }
    b[k] /= r[k * n + k];
  }
  free(r);
}

/* Rotates to a tridiagonal matrix with the same eigenvalues, and counts by Sturm's sequence. */
int dense_eigenvalues_below(ptrdiff_t n, const double *a, double level) {
  double *t = copy_of(n, a);
  for (ptrdiff_t k = 1; k < n; k++) {
    for (ptrdiff_t i = k + 1; i < n; i++) {
      if (t[i * n + k - 1] != 0) {
        double length = hypot(t[k * n + k - 1], t[i * n + k - 1]);
        double cosine = t[k * n + k - 1] / length;
        double sine = t[i * n + k - 1] / length;
        for (ptrdiff_t j = k - 1; j < n; j++) {
          rotate(&t[k * n + j], &t[i * n + j], cosine, sine);
        }
        for (ptrdiff_t j = k; j < n; j++) {
          rotate(&t[j * n + k], &t[j * n + i], cosine, sine);
        }
      }
    }
  }
  int count = 0;
  double ratio = 1;
  for (ptrdiff_t k = 0; k < n; k++) {
    double beside = k > 0 ? t[k * n + k - 1] : 0;
    ratio = t[k * n + k] - level - beside * beside / ratio;
    count += ratio < 0;
  }
  free(t);
  return count;
}

double random_number(unsigned long long *seed) {
  *seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
  return (double)(*seed >> 11U) * 0x1p-52 - 1;
}
