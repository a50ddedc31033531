/**
 * Runs scripts and data files in Ruby, Lua and JavaScript. {@link pins.script.Scripts} is the way
 * in, and starts an engine only when a file needs it.
 */
@NullMarked
package pins.script;

import org.jspecify.annotations.NullMarked;
