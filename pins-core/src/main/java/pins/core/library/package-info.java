/**
 * Loads problem libraries and calls C. A file is checked before the system's loader sees it, so
 * that a bad one cannot take the process down.
 */
@NullMarked
package pins.core.library;

import org.jspecify.annotations.NullMarked;
