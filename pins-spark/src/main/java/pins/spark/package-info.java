/**
 * Solves a sweep's batches as Spark tasks. The driver keeps the folder, so executors share no files
 * with it, and a lost task is simply run again.
 */
@NullMarked
package pins.spark;

import org.jspecify.annotations.NullMarked;
