/**
 * Evaluates the part of the Maple language that models use. Its values are symbolic, share their
 * parts, and remember where they were written.
 */
@NullMarked
package pins.model.maple;

import org.jspecify.annotations.NullMarked;
