/** Banners and colours for a script's output. Nothing here knows about an engine. */
@NullMarked
package pins.script.text;

import org.jspecify.annotations.NullMarked;
