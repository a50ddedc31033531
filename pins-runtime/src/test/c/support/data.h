/* Setting a handle's data and reading its solution, where either is expected to work. */
#ifndef TEST_DATA_H
#define TEST_DATA_H

#include "pins_ocp.h"

void set_number(pins_ocp *ocp, const char *key, double value);
void set_text(pins_ocp *ocp, const char *key, const char *value);
void set_array(pins_ocp *ocp, const char *key, const double *values, int count);
void set_segment(pins_ocp *ocp, int index, double length, const char *cells_key, double cells);

/* These end the program when there is nothing to read. */
double result(pins_ocp *ocp, const char *name);
const double *column(pins_ocp *ocp, const char *name);
double last(pins_ocp *ocp, const char *name);

/* The first of the columns of the states, which the multipliers follow. */
int first_state_column(const pins_ocp *ocp);

/* One control on each cell, stored at the cell's left node. The caller frees it. */
double *cell_controls(pins_ocp *ocp, int control);

#endif
