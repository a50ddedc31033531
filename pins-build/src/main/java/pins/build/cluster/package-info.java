/**
 * What a sweep needs to leave this machine: the problem's sources as plain text, and Spark. Nothing
 * here refers to a class of Spark's, which is fetched and loaded only when a sweep asks for it.
 */
@NullMarked
package pins.build.cluster;

import org.jspecify.annotations.NullMarked;
