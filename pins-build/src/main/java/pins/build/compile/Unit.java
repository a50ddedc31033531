package pins.build.compile;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A source file to compile. Its extension gives its language.
 *
 * @param flags come after the defaults, so they may override them; paths in them are absolute
 * @param shared whether it is part of pins rather than of a project, so that a forced build leaves
 *     it be
 */
public record Unit(Path source, List<String> flags, boolean shared) {
  private static final Pattern CXX = Pattern.compile(".*\\.(cc|cpp|cxx|C)", Pattern.DOTALL);
  private static final Pattern CODE =
      Pattern.compile(".*\\.(c|cc|cpp|cxx|C|h|hh|hpp|hxx|inc)", Pattern.DOTALL);

  /** Copies the flags. */
  public Unit {
    source = source.toAbsolutePath();
    flags = List.copyOf(flags);
  }

  /** Whether a file is named as a C or C++ source. Editors hide their own copies behind a dot. */
  public static boolean isSource(Path file) {
    String name = String.valueOf(file.getFileName());
    return !name.startsWith(".") && (name.endsWith(".c") || isCxx(file));
  }

  /** Whether a file is named as a source or a header. */
  public static boolean isCode(Path file) {
    return CODE.matcher(file.toString()).matches();
  }

  /** Whether a file is named as a C++ source. */
  public static boolean isCxx(Path file) {
    return CXX.matcher(file.toString()).matches();
  }

  /** Whether this is C++. */
  public boolean isCxx() {
    return isCxx(source);
  }
}
