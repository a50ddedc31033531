/**
 * Solves many cases of one problem, each from its solved neighbours, and keeps them in a folder.
 * What a case starts from depends on the cases alone, never on timing or on who solves it.
 */
@NullMarked
package pins.core.sweep;

import org.jspecify.annotations.NullMarked;
