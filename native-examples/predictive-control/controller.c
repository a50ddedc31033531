/* Model predictive control of an inverted pendulum. At each tick the controller plans the next two
 * seconds from the measured state, and applies the start of that plan to a simulated pendulum.
 * Prints time, angle, speed, torque and the iterations of each solve.
 *
 *     controller [TICKS]
 */
#include "pins_ocp.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double TICK = 0.05;
static const double GRAVITY = 9.81;

typedef struct pendulum {
  double angle;
  double speed;
} pendulum;

static void require(const pins_ocp *ocp, pins_status status) {
  if (status != PINS_OK) {
    (void)fprintf(stderr, "error: %s\n", pins_ocp_message(ocp));
    exit(EXIT_FAILURE);
  }
}

static void set(pins_ocp *ocp, const char *key, double value) {
  require(ocp, pins_ocp_set_number(ocp, key, value));
}

static int column_named(const pins_ocp *ocp, const char *name) {
  int index = 0;
  while (strcmp(pins_ocp_name(ocp, PINS_LIST_COLUMNS, index), name) != 0) {
    index++;
  }
  return index;
}

/* The real pendulum is 5% heavier than the model's: feedback has to make up for it. */
static void simulate(pendulum *plant, double torque) {
  const int steps = 50;
  for (int i = 0; i < steps; i++) {
    plant->speed += TICK / steps * (GRAVITY * sin(plant->angle) + torque / 1.05);
    plant->angle += TICK / steps * plant->speed;
  }
}

int main(int argc, char **argv) {
  const long ticks = argc > 1 ? strtol(argv[1], NULL, 10) : 80;
  pins_ocp *ocp = pins_ocp_create(pins_ocp_problem());
  if (ocp == NULL) {
    return EXIT_FAILURE;
  }
  set(ocp, "Mesh.segments.0.length", 2);
  set(ocp, "Mesh.segments.0.n", 40);
  set(ocp, "Parameters.g", GRAVITY);
  set(ocp, "Parameters.maxTorque", 6);
  require(ocp, pins_ocp_set_text(ocp, "Controls.torqueControl.type", "LOGARITHMIC"));
  set(ocp, "Controls.torqueControl.epsilon", 0.001);
  set(ocp, "Controls.torqueControl.tolerance", 0.001);
  /* The first solve has nothing to start from, and takes the model's guess. */
  require(ocp, pins_ocp_set_text(ocp, "Guess.guess_type", "warm"));
  const int torque_column = column_named(ocp, "torque");

  pendulum plant = {.angle = 0.5, .speed = 0};
  for (long tick = 0; tick < ticks; tick++) {
    set(ocp, "Parameters.angle_i", plant.angle);
    set(ocp, "Parameters.speed_i", plant.speed);
    require(ocp, pins_ocp_solve(ocp));
    const double torque = pins_ocp_column(ocp, torque_column)[0];
    double iterations = 0;
    require(ocp, pins_ocp_result(ocp, "iterations", &iterations));
    printf("%.2f\t%.6f\t%.6f\t%.6f\t%g\n", (double)tick * TICK, plant.angle, plant.speed, torque,
           iterations);
    simulate(&plant, torque);
  }
  pins_ocp_destroy(ocp);
  return EXIT_SUCCESS;
}
