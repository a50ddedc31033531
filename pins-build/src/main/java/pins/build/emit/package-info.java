/**
 * Writes a problem as C against {@code pins_ocp.h}. Each function is straight-line code on vectors
 * of cells, with what it shares computed once and what depends on data alone computed beforehand.
 */
@NullMarked
package pins.build.emit;

import org.jspecify.annotations.NullMarked;
