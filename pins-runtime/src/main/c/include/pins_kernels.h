/* Compiles the solver's inner loops for one size of problem. A file of these four lines
 *
 *     #define PINS_STATES 2
 *     #define PINS_UNKNOWNS 0
 *     #define PINS_CONTROLS 2
 *     #include "pins_kernels.h"
 *
 * defines `const pins_kernels pins_sized_kernels`, for pins_problem.kernels to point to.
 * A problem without it gets the same loops with sizes read at run time.
 */
#include "pins_ocp.h"

struct pins_kernels {
  int states;
};
const pins_kernels pins_sized_kernels = {PINS_STATES};
