package pins.model.maple;

import java.util.Set;

/** Something that can be called: a {@code proc}, an arrow, or a function that Java made of one. */
public final class Procedure implements Value {
  private final Builtin code;
  private final int arity;
  private final Set<String> words;

  /**
   * Makes a procedure.
   *
   * @param arity the number of its parameters
   * @param words the names in its body
   */
  public Procedure(Builtin code, int arity, Set<String> words) {
    this.code = code;
    this.arity = arity;
    this.words = words;
  }

  /** The number of its parameters. */
  public int arity() {
    return arity;
  }

  Builtin code() {
    return code;
  }

  Set<String> words() {
    return words;
  }
}
