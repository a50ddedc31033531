package pins.model.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. */
public sealed interface Statement {
  /** Where it starts. */
  Place place();

  /**
   * {@code targets := value}, or with no targets a bare expression.
   *
   * @param words the names in it, which tell whether skipping it could change the problem
   */
  record Assignment(List<Node> targets, Node value, Set<String> words, Place place)
      implements Statement {}

  /** {@code if}, with a branch for it and for each {@code elif}. */
  record Choice(List<Branch> branches, List<Statement> otherwise, Place place)
      implements Statement {}

  /** A condition and what runs when it holds. */
  record Branch(Node condition, List<Statement> body) {}

  /** Any loop. The clauses are keyed by their word: from, by, to, in, while, until. */
  record Loop(
      Node.@Nullable Identifier variable,
      Map<String, Node> clauses,
      List<Statement> body,
      Place place)
      implements Statement {}

  /** A statement that is a word, perhaps with an operand. */
  record Directive(Verb verb, Node operand, Place place) implements Statement {}

  /** The word of a directive. */
  enum Verb {
    BREAK,
    NEXT,
    RETURN,
    ERROR,
    READ,
    SAVE,
    RESTART,
    QUIT
  }
}
