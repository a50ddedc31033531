/**
 * Lua on LuaJ. It also mends the places where LuaJ would print a number with less than full
 * precision.
 */
@NullMarked
package pins.script.lua;

import org.jspecify.annotations.NullMarked;
