/**
 * Turns models and projects into problem libraries. {@link pins.build.Builder} is the way in; the
 * packages below it emit C, write a project's files and drive the compiler.
 */
@NullMarked
package pins.build;

import org.jspecify.annotations.NullMarked;
