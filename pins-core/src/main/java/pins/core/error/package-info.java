/**
 * What goes wrong for a user, and how it is shown. Every module reports bad input through these
 * types.
 */
@NullMarked
package pins.core.error;

import org.jspecify.annotations.NullMarked;
