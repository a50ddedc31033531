/**
 * A solution and its result file. Nothing here refers to native memory, so a solution outlives its
 * solver.
 */
@NullMarked
package pins.core.solution;

import org.jspecify.annotations.NullMarked;
