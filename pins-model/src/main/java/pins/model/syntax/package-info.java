/**
 * Turns Maple text and worksheets into statements that know their place in the file. Nothing here
 * evaluates anything.
 */
@NullMarked
package pins.model.syntax;

import org.jspecify.annotations.NullMarked;
