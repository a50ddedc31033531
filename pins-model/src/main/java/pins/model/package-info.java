/**
 * Reads an XOptima model, in Maple text or as a worksheet, into an optimal control problem. {@link
 * pins.model.ModelReader} is the way in, and every fault it finds comes with its place.
 */
@NullMarked
package pins.model;

import org.jspecify.annotations.NullMarked;
