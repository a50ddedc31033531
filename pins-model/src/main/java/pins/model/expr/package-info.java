/**
 * Expressions as a shared graph, with exact derivatives and an evaluator. Nothing here recurses
 * over a graph, so depth is limited by memory alone.
 */
@NullMarked
package pins.model.expr;

import org.jspecify.annotations.NullMarked;
