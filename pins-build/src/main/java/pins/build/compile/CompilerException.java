package pins.build.compile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pins.core.error.Diagnostic;
import pins.core.error.PinsException;
import pins.core.error.Place;
import pins.core.file.TextFiles;

/** A compiler or the linker refused. The message has the first fault, and its place if it can. */
public final class CompilerException extends PinsException {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN_LINES = 12;
  private static final Pattern ERROR =
      Pattern.compile("(?m)^([^:\\n]+):(\\d{1,9}):(\\d{1,9}): (?:fatal )?error: (.*)$");
  private static final Pattern UNDEFINED =
      Pattern.compile(
          "(?m)undefined reference to `(.*)'$|undefined symbol: (.*)$|\"_?(.*)\", referenced from");

  private final String output;

  private CompilerException(Diagnostic diagnostic, String output) {
    super(diagnostic);
    this.output = output;
  }

  /** All that the tool printed. */
  public String output() {
    return output;
  }

  static CompilerException compiling(Path source, String output) {
    Matcher error = ERROR.matcher(output);
    String start = "cannot compile " + source.getFileName();
    if (!error.find()) {
      return new CompilerException(Diagnostic.of(start + excerpt(output)), output);
    }
    Path file = source.resolveSibling(error.group(1)).normalize();
    Path here = Path.of("").toAbsolutePath();
    Place place =
        Place.in(
            (file.startsWith(here) ? here.relativize(file) : file).toString(),
            Files.isRegularFile(file) ? TextFiles.read(file) : "",
            Integer.parseInt(error.group(2)),
            Integer.parseInt(error.group(3)),
            1);
    String message = start + ": " + error.group(4);
    String others = error.find() ? excerpt(output.substring(error.start())) : "";
    return new CompilerException(Diagnostic.of(message + others).at(place), output);
  }

  static CompilerException linking(String what, String output) {
    List<String> missing =
        UNDEFINED
            .matcher(output)
            .results()
            .flatMap(found -> IntStream.rangeClosed(1, 3).mapToObj(found::group))
            .filter(Objects::nonNull)
            .distinct()
            .limit(SHOWN_LINES)
            .toList();
    String reason =
        missing.isEmpty() ? excerpt(output) : ": nothing defines " + String.join(", ", missing);
    return new CompilerException(Diagnostic.of("cannot link " + what + reason), output);
  }

  private static String excerpt(String output) {
    long more = output.lines().count() - SHOWN_LINES;
    return output.lines().limit(SHOWN_LINES).map(line -> "\n" + line).collect(Collectors.joining())
        + (more > 0 ? "\n(" + more + " more lines)" : "");
  }
}
