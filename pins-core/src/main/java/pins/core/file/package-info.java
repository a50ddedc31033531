/** Reads text as people save it and writes files whole. Every user's file passes through here. */
@NullMarked
package pins.core.file;

import org.jspecify.annotations.NullMarked;
