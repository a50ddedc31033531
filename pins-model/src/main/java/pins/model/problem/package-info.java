/**
 * An optimal control problem as immutable records: what a model says, with nothing of Maple left.
 * The reader checks a model before it makes these, and the generator takes them as sound.
 */
@NullMarked
package pins.model.problem;

import org.jspecify.annotations.NullMarked;
