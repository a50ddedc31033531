/**
 * Ruby on JRuby, and its console. The library that scripts see is plain Ruby in the resources of
 * the same name.
 */
@NullMarked
package pins.script.ruby;

import org.jspecify.annotations.NullMarked;
