/* Typical sizes, read off the current iterate. */
#ifndef PINS_SCALES_H
#define PINS_SCALES_H

#include "solver.h"

/* Sets all sizes to 1, or to what the data gives. */
void pins_scales_reset(pins_solver *solver);

/* Needs the iterate's rows. Measures the variables and channels. */
void pins_scales_of_variables(pins_solver *solver);

/* Needs its derivatives too. Measures the objective and the conditions. */
void pins_scales_of_functions(pins_solver *solver);

#endif
