package pins.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import pins.core.Version;
import pins.core.error.PinsException;
import pins.core.error.Spelling;
import pins.core.file.TextFiles;
import pins.core.format.DataFiles;
import pins.script.Scripts;

/**
 * One run of the command. It reads the options before the first word itself: all that follows a
 * script belongs to the script, and a script's start does not wait for picocli.
 */
final class Invocation {
  static final List<String> COMMANDS =
      List.of("new", "generate", "build", "solve", "sweep", "hjb", "report", "gem", "completion");

  private static final List<String> SOLVING = List.of("solve", "sweep");

  private final Terminal terminal;
  private Path directory;
  private boolean debug;

  Invocation(Terminal terminal, Path directory) {
    this.terminal = terminal;
    this.directory = directory;
  }

  Terminal terminal() {
    return terminal;
  }

  /** Returns a path from the command line as seen from the folder of {@code -C}. */
  Path resolve(Path path) {
    return directory.resolve(path);
  }

  /** Resolves a path, which has to exist; {@code what} names it in the error. */
  Path existing(Path path, String what) {
    Path resolved = resolve(path);
    if (!Files.exists(resolved)) {
      throw new PinsException("there is no " + what + " " + path).withHint(Siblings.hint(resolved));
    }
    return resolved;
  }

  Path directory() {
    return directory.toAbsolutePath();
  }

  void enableDebug() {
    debug = true;
  }

  void changeDirectory(Path folder) {
    if (!Files.isDirectory(resolve(folder))) {
      throw new PinsException("cannot start in " + folder + ": there is no such folder");
    }
    directory = resolve(folder);
  }

  int run(String... args) {
    try {
      return dispatch(new ArrayDeque<>(List.of(args)));
    } catch (RuntimeException | Error e) {
      Failure failure = Failure.of(e);
      terminal.error(failure.diagnostic());
      if (debug) {
        e.printStackTrace(terminal.err());
      }
      return failure.exitCode();
    } finally {
      terminal.out().flush();
    }
  }

  private int dispatch(Deque<String> args) {
    while (!args.isEmpty()) {
      String word = args.pop();
      switch (word) {
        case "--debug" -> enableDebug();
        case "-C" -> changeDirectory(Path.of(valueOf(word, "a folder", args)));
        default -> {
          return start(word, args);
        }
      }
    }
    return Scripts.console(directory());
  }

  private int start(String word, Deque<String> args) {
    return switch (word) {
      case "-e" -> evaluate(args);
      case "-" -> Scripts.runCode(standardInput(), word, List.copyOf(args), directory());
      case "--" -> script(valueOf(word, "a script", args), args);
      case "-i", "--info" -> print(word, About.lines(), args);
      case "-V", "--version" -> print(word, List.of("pins " + Version.current()), args);
      default -> {
        if (SOLVING.contains(word)) {
          HeadStart.begin();
        }
        if (word.startsWith("-") || COMMANDS.contains(word)) {
          args.push(word);
          yield PinsCommand.execute(this, List.copyOf(args));
        }
        yield script(word, args);
      }
    };
  }

  private int evaluate(Deque<String> args) {
    StringBuilder code = new StringBuilder(valueOf("-e", "Ruby code", args));
    while ("-e".equals(args.peek())) {
      code.append('\n').append(valueOf(args.pop(), "Ruby code", args));
    }
    if ("--".equals(args.peek())) {
      args.pop();
    }
    return Scripts.runCode(code.toString(), "-e", List.copyOf(args), directory());
  }

  private int script(String name, Deque<String> args) {
    Path script = resolve(Path.of(name));
    String solveHint = "to solve it, run 'pins solve " + name + "'";
    String command = Files.exists(script) ? null : Spelling.hint(name, COMMANDS);
    if (command != null) {
      throw new UsageException("there is no command or script '" + name + "'", command);
    }
    if (Files.isDirectory(existing(Path.of(name), "script"))) {
      throw new UsageException(name + " is a folder, not a script", solveHint);
    }
    if (name.endsWith(".mpl") || name.endsWith(".mw")) {
      throw new UsageException(name + " is a model, not a script", solveHint);
    }
    if (DataFiles.handles(script)) {
      throw new UsageException(
          name + " is a data file, not a script", "give it to 'pins solve' with --data");
    }
    HeadStart.begin();
    return Scripts.runFile(Path.of(name), List.copyOf(args), directory());
  }

  private int print(String option, List<String> lines, Deque<String> args) {
    if (!args.isEmpty()) {
      throw new UsageException("unexpected '" + args.peek() + "' after " + option, null);
    }
    lines.forEach(terminal::print);
    return ExitCode.DONE;
  }

  private String standardInput() {
    try {
      return TextFiles.read(terminal.in(), "standard input", TextFiles.MAX_BYTES);
    } catch (IOException e) {
      throw new PinsException("cannot read standard input: " + e.getMessage(), e);
    }
  }

  private static String valueOf(String option, String expected, Deque<String> args) {
    if (args.isEmpty()) {
      throw new UsageException("expected " + expected + " after " + option, null);
    }
    return args.pop();
  }
}
