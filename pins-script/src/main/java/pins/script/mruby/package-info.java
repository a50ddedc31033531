/**
 * The Java side of our {@code mruby.h}: it gives a gem's C code the objects of JRuby. A raise
 * crosses the boundary only as a return value, so neither side unwinds the other's frames.
 */
@NullMarked
package pins.script.mruby;

import org.jspecify.annotations.NullMarked;
