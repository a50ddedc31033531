/**
 * The pins command. It reads the arguments, calls the other modules, and turns what happens into
 * output and an exit code.
 */
@NullMarked
package pins.cli;

import org.jspecify.annotations.NullMarked;
