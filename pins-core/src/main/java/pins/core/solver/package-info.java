/**
 * The binding to a problem library. A solver owns one native handle and turns its statuses into
 * solutions and errors.
 */
@NullMarked
package pins.core.solver;

import org.jspecify.annotations.NullMarked;
