/**
 * Solves Hamilton-Jacobi-Bellman equations on a grid, from a ROC-HJ input file or a model. The
 * engine is a C++ program that is compiled in the cache and runs in a process of its own.
 */
@NullMarked
package pins.build.hjb;

import org.jspecify.annotations.NullMarked;
