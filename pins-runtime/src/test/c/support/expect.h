/* Assertions that print what failed and carry on. */
#ifndef TEST_EXPECT_H
#define TEST_EXPECT_H

#include <stdbool.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#define EXPECT(condition) expect_true(__FILE__, __LINE__, #condition, condition)
/* The tolerance is relative where the expected value is above 1 in size. */
#define EXPECT_NEAR(got, expected, tolerance)                                                      \
  expect_near(__FILE__, __LINE__, #got, got, expected, tolerance)
#define EXPECT_CONTAINS(text, part) expect_contains(__FILE__, __LINE__, text, part)

bool expect_true(const char *file, int line, const char *what, bool holds);
bool expect_near(const char *file, int line, const char *what, double got, double expected,
                 double tolerance);
bool expect_contains(const char *file, int line, const char *text, const char *part);

/* Names the case under way in the failures that follow. */
__attribute__((format(printf, 1, 2))) void scenario(const char *format, ...);

/* What main returns: 0 when something was asserted and all of it held. */
int verdict(void);

#endif
