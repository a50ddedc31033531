/**
 * The functions of Maple's library that models use. Each class installs one family of them, and
 * {@link pins.model.library.MapleLibrary} installs all.
 */
@NullMarked
package pins.model.library;

import org.jspecify.annotations.NullMarked;
