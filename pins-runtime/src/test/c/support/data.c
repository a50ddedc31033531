#include "data.h"
#include "dense.h"
#include "expect.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(pins_ocp *ocp, bool holds) {
  if (!holds) {
    EXPECT_CONTAINS(pins_ocp_message(ocp), "(no error)");
    exit(1);
  }
}

void set_number(pins_ocp *ocp, const char *key, double value) {
  require(ocp, pins_ocp_set_number(ocp, key, value) == PINS_OK);
}

void set_text(pins_ocp *ocp, const char *key, const char *value) {
  require(ocp, pins_ocp_set_text(ocp, key, value) == PINS_OK);
}

void set_array(pins_ocp *ocp, const char *key, const double *values, int count) {
  require(ocp, pins_ocp_set_array(ocp, key, values, (size_t)count) == PINS_OK);
}

void set_segment(pins_ocp *ocp, int index, double length, const char *cells_key, double cells) {
  char key[80];
  (void)snprintf(key, sizeof key, "Mesh.segments.%d.length", index);
  set_number(ocp, key, length);
  (void)snprintf(key, sizeof key, "Mesh.segments.%d.%s", index, cells_key);
  set_number(ocp, key, cells);
}

double result(pins_ocp *ocp, const char *name) {
  double value = 0;
  require(ocp, pins_ocp_result(ocp, name, &value) == PINS_OK);
  return value;
}

const double *column(pins_ocp *ocp, const char *name) {
  int index = pins_ocp_count(ocp, PINS_LIST_COLUMNS) - 1;
  while (index >= 0 && strcmp(pins_ocp_name(ocp, PINS_LIST_COLUMNS, index), name) != 0) {
    index--;
  }
  const double *values = pins_ocp_column(ocp, index);
  require(ocp, values != NULL);
  return values;
}

double last(pins_ocp *ocp, const char *name) {
  return column(ocp, name)[(int)result(ocp, "nodes") - 1];
}

int first_state_column(const pins_ocp *ocp) { return 5 + pins_ocp_count(ocp, PINS_LIST_CONTROLS); }

/* A node has the mean of its cells, and a segment's first node has one cell. */
double *cell_controls(pins_ocp *ocp, int control) {
  int nodes = (int)result(ocp, "nodes");
  const double *segment = column(ocp, "i_segment");
  const double *means = column(ocp, pins_ocp_name(ocp, PINS_LIST_CONTROLS, control));
  double *cells = dense_new(nodes);
  for (int i = 0; i < nodes; i++) {
    cells[i] = i == 0 || segment[i] != segment[i - 1] ? means[i] : 2 * means[i] - cells[i - 1];
  }
  return cells;
}
