#include "expect.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_SHOWN = 4 };

static char current[200];
static int shown;
static int failures;
static int assertions;

void scenario(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(current, sizeof current, format, arguments);
  va_end(arguments);
  shown = 0;
}

/* Whether the caller has a failure to describe. */
static bool tally(const char *file, int line, bool holds) {
  assertions++;
  failures += !holds;
  if (holds || shown++ >= MOST_SHOWN) {
    return false;
  }
  const char *slash = strrchr(file, '/');
  printf("%s:%d: %s: ", slash ? slash + 1 : file, line, current);
  return true;
}

bool expect_true(const char *file, int line, const char *what, bool holds) {
  if (tally(file, line, holds)) {
    printf("expected %s\n", what);
  }
  return holds;
}

bool expect_near(const char *file, int line, const char *what, double got, double expected,
                 double tolerance) {
  bool holds = fabs(got - expected) <= tolerance * fmax(1, fabs(expected));
  if (tally(file, line, holds)) {
    printf("%s is %.15g, expected %.15g\n", what, got, expected);
  }
  return holds;
}

bool expect_contains(const char *file, int line, const char *text, const char *part) {
  bool holds = strstr(text, part) != NULL;
  if (tally(file, line, holds)) {
    printf("\"%s\" lacks \"%s\"\n", text, part);
  }
  return holds;
}

int verdict(void) {
  printf("%d of %d assertions failed\n", failures, assertions);
  return failures > 0 || assertions == 0;
}
