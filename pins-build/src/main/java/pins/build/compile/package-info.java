/**
 * Drives the C and C++ compilers and the linker. What they make is cached by content and moved into
 * place whole, so any number of builds may share one cache.
 */
@NullMarked
package pins.build.compile;

import org.jspecify.annotations.NullMarked;
