/**
 * Reports: one HTML file for results, a sweep or an HJB run. Java writes the summary and packs the
 * data, and the scripts among this package's resources draw it.
 */
@NullMarked
package pins.core.report;

import org.jspecify.annotations.NullMarked;
