/** Data as YAML and JSON. Both are read as plain values, never as code or objects. */
@NullMarked
package pins.core.format;

import org.jspecify.annotations.NullMarked;
