/**
 * The files of a project other than its C: data, the run script, build settings and reports. A
 * manifest tells which of them are still as pins wrote them, and only those are ever replaced.
 */
@NullMarked
package pins.build.project;

import org.jspecify.annotations.NullMarked;
