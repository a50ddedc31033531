/**
 * The one interface that all script languages call. An engine only converts values and errors, so
 * that the languages cannot drift apart.
 */
@NullMarked
package pins.script.host;

import org.jspecify.annotations.NullMarked;
