/**
 * Spline tables from CSV files and matrices. They leave here as the flat arrays that a problem
 * library takes.
 */
@NullMarked
package pins.core.table;

import org.jspecify.annotations.NullMarked;
