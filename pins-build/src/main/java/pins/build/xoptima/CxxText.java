package pins.build.xoptima;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** As much reading of C++ as the regular output of Maple's code generator calls for. */
final class CxxText {
  private static final Pattern COMMENT_OR_STRING =
      Pattern.compile("//[^\\n]*+|/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");
  private static final Pattern TEMPORARY = Pattern.compile("\\bt\\d+\\b");
  private static final Pattern ALIAS = Pattern.compile("\\b(t\\d+)\\s*=\\s*(\\w+\\[\\d+])\\s*;");
  private static final Pattern RESULT = Pattern.compile("result__\\[\\s*\\d+\\s*]\\s*=([^;]*+);");

  private CxxText() {}

  /** Blanks comments and the content of strings. Every other character keeps its place. */
  static String withoutComments(String text) {
    return COMMENT_OR_STRING.matcher(text).replaceAll(found -> " ".repeat(found.group().length()));
  }

  /** What stands between the bracket at {@code open} and its partner. */
  static String enclosed(String code, int open) {
    char opening = code.charAt(open);
    char closing = opening == '(' ? ')' : '}';
    int depth = 0;
    for (int at = open; at < code.length(); at++) {
      depth += code.charAt(at) == opening ? 1 : code.charAt(at) == closing ? -1 : 0;
      if (depth == 0) {
        return code.substring(open + 1, at);
      }
    }
    return code.substring(open + 1);
  }

  /** The right sides of a body's results, without blanks or temporaries that only rename. */
  static List<String> results(String body) {
    Map<String, String> aliases = new HashMap<>();
    ALIAS.matcher(body).results().forEach(found -> aliases.put(found.group(1), found.group(2)));
    return RESULT
        .matcher(body)
        .results()
        .map(result -> TEMPORARY.matcher(result.group(1)))
        .map(sum -> sum.replaceAll(t -> aliases.getOrDefault(t.group(), t.group())))
        .map(sum -> sum.replaceAll("\\s+", ""))
        .toList();
  }

  /** The matches of a regular expression. */
  static List<MatchResult> all(String regex, String text) {
    Matcher matcher = Pattern.compile(regex).matcher(text);
    return matcher.results().toList();
  }

  /** The first group of each match, each once. */
  static List<String> names(String regex, String text) {
    return all(regex, text).stream().map(found -> found.group(1)).distinct().toList();
  }
}
