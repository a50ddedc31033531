package pins.build.usercode;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pins.build.compile.Digest;
import pins.build.compile.Folders;
import pins.build.compile.Unit;
import pins.core.file.TextFiles;
import pins.model.expr.Call;

/** The code in a folder, with its comments and strings blanked out. */
public final class UserSources {

  private static final Pattern NOT_CODE =
      Pattern.compile("//[^\\n]*+|/\\*.*?\\*/|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*+");
  private static final Pattern CALL = Pattern.compile("\\b(\\w++)\\s*+\\(");
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(::\\s*+)?\\b(\\w++)\\s*+\\(([^(){};]*+)\\)\\s*+(?:const\\s*+)?(?:noexcept\\s*+)?\\{");

  /** A model with no such folder. */
  public static final UserSources NONE = new UserSources("", false);

  private final Set<String> words;
  private final Set<String> called;
  private final Map<String, Linkage> definitions = new HashMap<>();
  private final boolean cxx;

  /** How a function is called. */
  public enum Linkage {
    /** A C function of doubles. */
    PLAIN,
    /** A C function whose first parameter is a {@code const pins_env *}. */
    WITH_ENVIRONMENT,
    /** A const member of the problem's C++ class. */
    MEMBER
  }

  /** Scans code, some of which may be C++. */
  public UserSources(String text, boolean cxx) {
    String code = NOT_CODE.matcher(text).replaceAll(" ");
    this.cxx = cxx;
    words = new TreeSet<>(WORD.matcher(code).results().map(word -> word.group()).toList());
    called = CALL.matcher(code).results().map(call -> call.group(1)).collect(Collectors.toSet());
    for (Matcher found = DEFINITION.matcher(code); found.find(); ) {
      if (found.group(1) != null) {
        definitions.put(found.group(2), Linkage.MEMBER);
      } else {
        boolean environment = found.group(3).contains("pins_env");
        definitions.putIfAbsent(
            found.group(2), environment ? Linkage.WITH_ENVIRONMENT : Linkage.PLAIN);
      }
    }
  }

  /** The folder of user code that goes with a model. */
  public static Path folderOf(Path model) {
    return model.resolveSibling("user-code");
  }

  /** The sources and headers in a folder and below it. */
  public static List<Path> filesIn(Path folder) {
    return Folders.filesUnder(folder).stream().filter(Unit::isCode).toList();
  }

  /** Appends the name and content of each file of a model's user code. */
  public static Digest addTo(Digest digest, Path model) {
    Path folder = folderOf(model);
    for (Path file : filesIn(folder)) {
      digest.add(folder.relativize(file).toString()).addContent(file);
    }
    return digest;
  }

  /** Scans a folder. */
  public static UserSources in(Path folder) {
    List<Path> files = filesIn(folder);
    return new UserSources(
        files.stream().map(TextFiles::read).collect(Collectors.joining("\n")),
        files.stream().anyMatch(Unit::isCxx));
  }

  public boolean hasCxx() {
    return cxx;
  }

  /** Whether the code has this identifier anywhere. */
  public boolean mentions(String word) {
    return words.contains(word);
  }

  /** Whether the code has this identifier before a bracket. */
  public boolean calls(String function) {
    return called.contains(function);
  }

  /** Whether the code shows a body for this function. */
  public boolean defines(String function) {
    return definitions.containsKey(function);
  }

  /** How to call a function. One with no body in sight comes from a macro or a library. */
  public Linkage linkage(String function) {
    return definitions.getOrDefault(
        function, cxx && mentions(function) ? Linkage.MEMBER : Linkage.PLAIN);
  }

  /** A function and those of its derivatives that the code mentions, by XOptima's names. */
  public List<Call> mentioned(Call function, int arity) {
    List<Call> calls = new ArrayList<>();
    for (String word : words) {
      if (word.startsWith(function.name())) {
        Call call = new Call(function.kind(), function.name(), derivative(word, function, arity));
        if (call.derivativeName(arity).equals(word)) {
          calls.add(call);
        }
      }
    }
    return calls;
  }

  private static List<Integer> derivative(String word, Call function, int arity) {
    String suffix = word.substring(function.name().length());
    if (arity == 1 && suffix.matches("_D{1,4}")) {
      return Collections.nCopies(suffix.length() - 1, 0);
    }
    if (!suffix.matches("_D(_[1-9]\\d{0,2}){1,4}")) {
      return List.of();
    }
    return Stream.of(suffix.substring("_D_".length()).split("_", -1))
        .map(number -> Integer.parseInt(number) - 1)
        .filter(argument -> argument < arity)
        .toList();
  }
}
