/**
 * Prepares the jars of other projects for the JVM's ahead-of-time cache. Maven runs it when it
 * packages the command; the command itself never does.
 */
@NullMarked
package pins.cli.jars;

import org.jspecify.annotations.NullMarked;
