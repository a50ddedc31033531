/* Textbook dense linear algebra and seeded random numbers, to hold the solver's against. */
#ifndef TEST_DENSE_H
#define TEST_DENSE_H

#include <stddef.h>

/* Zeroed; ends the program when memory runs out. */
double *dense_new(ptrdiff_t count);

/* Overwrites b with the solution of a x = b. Matrices are square, and stored by rows. */
void dense_solve(ptrdiff_t n, const double *a, double *b);

/* The number of eigenvalues of a symmetric matrix that are below the level. */
int dense_eigenvalues_below(ptrdiff_t n, const double *a, double level);

/* From -1 to 1. */
double random_number(unsigned long long *seed);

#endif
