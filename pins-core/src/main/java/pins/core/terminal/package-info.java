/** What pins shows only to a person at a terminal. Logs and pipes never see it. */
@NullMarked
package pins.core.terminal;

import org.jspecify.annotations.NullMarked;
