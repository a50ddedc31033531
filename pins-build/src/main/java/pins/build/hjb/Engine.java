package pins.build.hjb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.CancelledException;
import pins.core.error.Diagnostic;
import pins.core.error.PinsException;
import pins.core.error.Spelling;
import pins.core.format.JsonData;
import pins.core.solver.Interrupts;
import pins.core.solver.SolverListener;

/** A running engine. The runtime's {@code hjb/session.hh} lists the requests. */
final class Engine implements AutoCloseable {
  private static final char MARK = '\u001e';
  private static final int SIGNALLED = 128;

  private final Process process;
  private final Writer requests;
  private final BufferedReader replies;
  private final SolverListener listener;
  private final UnaryOperator<Diagnostic> locate;

  /** Starts a program. {@code locate} is given each diagnostic with a setting as its key. */
  Engine(
      Path program,
      Path directory,
      OutputFolder output,
      SolverListener listener,
      UnaryOperator<Diagnostic> locate) {
    try {
      process =
          new ProcessBuilder(program.toString(), output.target(), output.draft())
              .directory(directory.toAbsolutePath().toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      throw new PinsException("cannot start the HJB engine: " + e.getMessage(), e);
    }
    this.requests = process.outputWriter(UTF_8);
    this.replies = process.inputReader(UTF_8);
    this.listener = listener;
    this.locate = locate;
  }

  /** Returns numbers, flags and names as the engine reads them. Lists may nest. */
  static String words(Value value) {
    return switch (value) {
      case Value.Flag(boolean flag) -> flag ? "1" : "0";
      case Value.Items(List<Value> items) ->
          items.stream().map(Engine::words).collect(Collectors.joining(" "));
      default -> String.valueOf(value.toPlain());
    };
  }

  Container ask(String... parts) {
    AtomicBoolean interrupted = new AtomicBoolean();
    Runnable cancel =
        () -> {
          interrupted.set(true);
          process.toHandle().destroy();
        };
    Interrupts.watch(cancel);
    try {
      send(parts);
      for (String line = replies.readLine(); line != null; line = replies.readLine()) {
        // What the problem's own code prints need not end its line.
        int mark = line.indexOf(MARK + "{");
        if (mark != 0) {
          listener.log(mark < 0 ? line : line.substring(0, mark));
        }
        if (mark >= 0 && JsonData.parse(line.substring(mark + 1), "") instanceof Container reply) {
          if (reply.entries().get("answer") instanceof Container answer) {
            return answer;
          }
          complain(reply);
        }
      }
    } catch (IOException e) {
      throw new PinsException("cannot read from the HJB engine: " + e.getMessage(), e);
    } finally {
      Interrupts.forget(cancel);
    }
    throw interrupted.get() ? new CancelledException() : ending();
  }

  /** All that an input file may define. */
  List<String> names() {
    return List.of(text(ask("names"), "names").strip().split(" ", -1));
  }

  private void send(String... parts) {
    try {
      requests.write(
          Stream.of(parts)
              .map(part -> part.replaceAll("\\p{Cntrl}", " "))
              .collect(Collectors.joining("\t", "", "\n")));
      requests.flush();
    } catch (IOException e) {
      // The engine has ended, and its last words are still to be read.
      process.toHandle().destroy();
    }
  }

  private void complain(Container reply) {
    String setting = text(reply, "setting");
    boolean error = reply.entries().containsKey("error");
    String hint = Spelling.hint(setting, List.of(text(reply, "known").split(" ", -1)));
    Diagnostic found =
        new Diagnostic(text(reply, error ? "error" : "warning"), null, null, setting);
    if (error) {
      throw new PinsException(
          locate.apply(text(reply, "known").isEmpty() ? found : found.withHint(hint)));
    }
    listener.warn(locate.apply(found));
  }

  private static String text(Container reply, String key) {
    return reply.entries().get(key) instanceof Value.Text(String text) ? text : "";
  }

  private PinsException ending() {
    int code = process.onExit().join().exitValue();
    String message =
        switch (code - SIGNALLED) {
          case 6 -> "the problem's code called abort";
          case 8 -> "the problem's code divided an integer by zero";
          case 9 -> "the HJB engine was killed, perhaps for lack of memory: lower ND";
          case 4, 5, 7, 10, 11 -> "the problem's code crashed with signal " + (code - SIGNALLED);
          default -> "the problem's code ended the run with exit code " + code;
        };
    return new PinsException(locate.apply(Diagnostic.of(message).withKey("")));
  }

  @Override
  public void close() {
    // A problem's own files are flushed only if the engine ends by itself, at the end of its input.
    try {
      requests.close();
      if (!process.waitFor(1, TimeUnit.SECONDS)) {
        process.destroy();
      }
    } catch (IOException e) {
      process.destroy();
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
    }
  }
}
