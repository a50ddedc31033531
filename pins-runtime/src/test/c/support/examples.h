/* Problems that several tests use, on zeta from 0 to 1. */
#ifndef TEST_EXAMPLES_H
#define TEST_EXAMPLES_H

#include "model.h"

/* x'' = u from rest at 0 (c1, c2) to rest at a (c3, c4), with the least integral of u^2/2. */
model transfer(void);

/* Its least cost for a = 1 on the mesh of a solution, with the final speed set or free. */
double transfer_cost(pins_ocp *ocp, bool stops);

/* x'' = u with |u| <= 1, from rest to rest as far as possible: 1/4 without penalties. */
model bang_bang(pins_penalty_type type, double epsilon, double tolerance);

/* Bryson and Denham: x'' = u from (0, 1) to (0, -1) with x <= a = 1/9, and the least integral of
 * u^2/2: 4/(9a) without penalties. The constraint's scale is 1 + b (x + y^2). */
model bryson_denham(pins_penalty_type type, double epsilon, double tolerance);

#endif
