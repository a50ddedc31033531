/**
 * A problem's data as an immutable tree. Every data language fills it, and the solver takes it as
 * dotted keys.
 */
@NullMarked
package pins.core.data;

import org.jspecify.annotations.NullMarked;
