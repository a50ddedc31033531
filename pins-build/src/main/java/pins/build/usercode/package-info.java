/**
 * Finds what the C and C++ in a model's {@code user-code} folder defines and uses. It reads words,
 * not syntax: the compiler has the last say.
 */
@NullMarked
package pins.build.usercode;

import org.jspecify.annotations.NullMarked;
