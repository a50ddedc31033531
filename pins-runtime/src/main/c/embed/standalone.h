/* What the parts of a standalone executable share. */
#ifndef PINS_STANDALONE_H
#define PINS_STANDALONE_H

#include "pins_ocp.h"

/* One key of the data: text, or else `count` numbers, or else a single number or flag. */
typedef struct pins_setting {
  const char *key;
  const char *text;
  const double *numbers;
  size_t count;
  double number;
  int is_flag;
} pins_setting;

/* The build writes these two. The list ends with a null key. */
extern const pins_setting pins_standalone_data[];
extern const char pins_standalone_version[];

/* Writes the file whole or not at all, and makes its folder. Returns 0, or else an errno. */
int pins_result_file_write(pins_ocp *ocp, const char *path);

/* Room for any double and its terminator. */
enum { PINS_NUMBER_SIZE = 32 };

/* The fewest digits, from 15 on, that read back exactly. Returns text. */
const char *pins_number_text(double number, char text[PINS_NUMBER_SIZE]);

/* A number of pins_ocp_result, or NaN. */
double pins_result(pins_ocp *ocp, const char *name);

#endif
