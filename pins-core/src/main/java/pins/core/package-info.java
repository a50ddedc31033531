/** Facts about this installation of pins. Its version and its folders are known here alone. */
@NullMarked
package pins.core;

import org.jspecify.annotations.NullMarked;
