/* Saving a solution, and starting from it on another handle. */
#include "support/examples.h"

#include <stdlib.h>

enum { CELLS = 200 };

typedef struct snapshot {
  void *bytes;
  size_t size;
} snapshot;

static snapshot solve_and_save(pins_ocp *ocp, double a) {
  set_number(ocp, "Parameters.a", a);
  EXPECT(pins_ocp_solve(ocp) == PINS_OK);
  size_t size = pins_ocp_save(ocp, NULL, 0);
  snapshot saved = {calloc(size + 1, 1), size};
  EXPECT(size > 0 && pins_ocp_save(ocp, saved.bytes, size) == size);
  return saved;
}

static bool same_solution(pins_ocp *one, pins_ocp *other) {
  bool same = result(one, "iterations") == result(other, "iterations");
  for (int i = 0; i < pins_ocp_count(one, PINS_LIST_COLUMNS) * (CELLS + 1); i++) {
    same = same && pins_ocp_column(one, i / (CELLS + 1))[i % (CELLS + 1)] ==
                       pins_ocp_column(other, i / (CELLS + 1))[i % (CELLS + 1)];
  }
  return same;
}

static void leaves_nothing_of_the_past(const char *method) {
  scenario("%s, a used handle and a new one", method);
  model used = bryson_denham(PINS_BARRIER_LOG, 0.01, 0.01);
  model fresh = used;
  model_open(&used, method, CELLS);
  model_open(&fresh, method, CELLS);
  snapshot first = solve_and_save(used.ocp, 0.3);
  double cold = result(used.ocp, "iterations");
  free(solve_and_save(used.ocp, 0.5).bytes);

  for (int warm = 1; warm >= 0; warm--) {
    pins_ocp *handles[] = {used.ocp, fresh.ocp};
    for (int i = 0; i < COUNT(handles); i++) {
      set_number(handles[i], "Parameters.a", 0.299);
      EXPECT(pins_ocp_restore(handles[i], warm ? first.bytes : NULL, first.size, NULL, 0) ==
             PINS_OK);
      EXPECT(pins_ocp_solve(handles[i]) == PINS_OK);
    }
    EXPECT(same_solution(used.ocp, fresh.ocp));
    EXPECT(!warm || result(fresh.ocp, "iterations") < cold);
    fresh.a = 0.299;
    model_check(&fresh);
    model_close(&fresh);
    model_open(&fresh, method, CELLS);
  }
  free(first.bytes);
  model_close(&used);
  model_close(&fresh);
}

/* This solution is linear in a, so the line through two of them leaves nothing to do. */
static void extrapolates(void) {
  scenario("extrapolation");
  model m = transfer();
  model_open(&m, "interior", CELLS);
  snapshot one = solve_and_save(m.ocp, 1);
  snapshot two = solve_and_save(m.ocp, 2);
  set_number(m.ocp, "Parameters.a", 2.5);
  EXPECT(pins_ocp_restore(m.ocp, two.bytes, two.size, one.bytes, 0.5) == PINS_OK);
  EXPECT(pins_ocp_solve(m.ocp) == PINS_OK && result(m.ocp, "iterations") == 0);
  EXPECT_NEAR(result(m.ocp, "lagrange"), 2.5 * 2.5 * transfer_cost(m.ocp, true), 1e-8);

  scenario("snapshots that do not fit");
  EXPECT(pins_ocp_restore(m.ocp, two.bytes, two.size - 1, NULL, 0) == PINS_NOT_AVAILABLE);
  set_number(m.ocp, "Mesh.segments.0.n", CELLS - 1);
  EXPECT(pins_ocp_restore(m.ocp, two.bytes, two.size, NULL, 0) == PINS_NOT_AVAILABLE);
  EXPECT(pins_ocp_save(m.ocp, NULL, 0) == 0);
  EXPECT(pins_ocp_solve(m.ocp) == PINS_OK);
  EXPECT(pins_ocp_save(m.ocp, one.bytes, 1) > 1);
  free(one.bytes);
  free(two.bytes);
  model_close(&m);
}

int main(void) {
  with_each_method(leaves_nothing_of_the_past);
  extrapolates();
  return verdict();
}
