/**
 * JavaScript on GraalJS. The library that scripts see is plain JavaScript in the resources of the
 * same name.
 */
@NullMarked
package pins.script.js;

import org.jspecify.annotations.NullMarked;
