package pins.core.library;

import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A crash in a problem library, as the JVM's log of the fatal error tells it.
 *
 * @param signal such as {@code SIGSEGV}
 * @param functions the library's functions that were running, the innermost first
 * @param copies the private copies of libraries that the dead process left behind
 */
public record Crash(String signal, String library, List<String> functions, List<Path> copies) {
  /** The system property by which the launcher says that it has arranged for crash reports. */
  public static final String PROPERTY = "pins.crashReports";

  private static final int SIGILL = 4;
  private static final int SIGABRT = 6;
  private static final int SIGACTION_BYTES = 256;

  /** Returns the crash that a log describes, unless no problem library had a part in it. */
  public static Optional<Crash> in(String log) {
    String prefix = PrivateCopy.PREFIX_PATTERN;
    List<MatchResult> frames =
        Pattern.compile("(?m)^(?:# )?C +\\[" + prefix + "(.+?)\\+(0x\\p{XDigit}+)] *(.*)$")
            .matcher(log)
            .results()
            .toList();
    if (frames.isEmpty()) {
      return Optional.empty();
    }
    Matcher signal = Pattern.compile("SIG[A-Z]+").matcher(log);
    return Optional.of(
        new Crash(
            signal.find() ? signal.group() : "a signal",
            frames.getFirst().group(1),
            frames.stream().map(Crash::function).distinct().toList(),
            Pattern.compile("(?m)\\s(/(?:.*/)?" + prefix + "[^/\\n]+)$")
                .matcher(log)
                .results()
                .map(mapping -> Path.of(mapping.group(1)))
                .distinct()
                .toList()));
  }

  private static String function(MatchResult frame) {
    String symbol = frame.group(3).replaceFirst("\\+0x\\p{XDigit}+.*", "");
    return symbol.isBlank() ? "the code at offset " + frame.group(2) : symbol;
  }

  /**
   * Gives SIGABRT the handler that the JVM has for SIGILL, which logs a fatal error. Left alone, a
   * failed assert in a user's code ends the process with no word of where.
   */
  static void reportAborts() {
    if (Boolean.getBoolean(PROPERTY)) {
      try (Arena arena = Arena.ofConfined()) {
        long action = arena.allocate(SIGACTION_BYTES, Long.BYTES).address();
        long sigaction = NativeCalls.system("sigaction");
        if ((int) NativeCalls.call(sigaction, SIGILL, 0, action) == 0) {
          NativeCalls.call(sigaction, SIGABRT, action, 0);
        }
      }
    }
  }
}
