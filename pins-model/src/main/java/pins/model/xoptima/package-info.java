/**
 * XOptima's commands, which collect a draft of the problem as Maple values. At {@code
 * generateOCProblem} the draft is checked and lowered into expressions and records.
 */
@NullMarked
package pins.model.xoptima;

import org.jspecify.annotations.NullMarked;
