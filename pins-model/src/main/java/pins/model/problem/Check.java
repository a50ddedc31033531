package pins.model.problem;

/**
 * An inequality that every iterate must keep: margin &gt; 0, or ≥ 0 when it is not strict.
 *
 * @param text the inequality as messages show it
 * @param margin a function on the mesh, which may also use MULTIPLIER
 */
public record Check(String text, Formula margin, boolean strict) {}
