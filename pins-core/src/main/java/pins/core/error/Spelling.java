package pins.core.error;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the name that a mistyped one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Returns the first of the nearest candidates, if at most a third of the word differs. */
  public static Optional<String> nearest(String word, Iterable<String> candidates) {
    return nearest(word, candidates, Math.clamp(word.length() / 3, 1, 4));
  }

  /** Returns the first of the nearest candidates within so many edits. Case does not count. */
  public static Optional<String> nearest(String word, Iterable<String> candidates, int edits) {
    String folded = word.toLowerCase(Locale.ROOT);
    String best = null;
    int bound = edits + 1;
    for (String candidate : candidates) {
      if (!candidate.equals(word) && Math.abs(candidate.length() - word.length()) < bound) {
        int distance = distance(folded, candidate.toLowerCase(Locale.ROOT));
        if (distance < bound && distance < Math.max(word.length(), candidate.length())) {
          best = candidate;
          bound = distance;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Returns "did you mean 'x'?", or null when no candidate is near. */
  public static @Nullable String hint(String word, Iterable<String> candidates) {
    return nearest(word, candidates).map(name -> "did you mean '" + name + "'?").orElse(null);
  }

  /** Counts the insertions, deletions, replacements and swaps of neighbours from a to b. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
