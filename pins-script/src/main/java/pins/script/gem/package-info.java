/**
 * Finds, resolves, builds, installs and loads mrbgems. It knows Ruby only as an {@link
 * pins.script.gem.Interpreter}.
 */
@NullMarked
package pins.script.gem;

import org.jspecify.annotations.NullMarked;
