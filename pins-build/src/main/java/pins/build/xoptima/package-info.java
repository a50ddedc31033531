/**
 * Builds the C++ that XOptima generated against the headers of the runtime, in place of those of
 * Mechatronix. It reads the sources to learn what the class cannot tell, and changes none of them.
 */
@NullMarked
package pins.build.xoptima;

import org.jspecify.annotations.NullMarked;
