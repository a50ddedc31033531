package pins.script.ruby;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** The console's input on a terminal, with history, completion and statements of several lines. */
final class LineEditor implements AutoCloseable {
  private static final Pattern LAST_WORD = Pattern.compile("[\\w.:@$?!]*\\z");

  private final RubyConsole console;
  private final Terminal terminal;
  private final LineReader reader;

  LineEditor(RubyConsole console, Path home) {
    this.console = console;
    try {
      // Outside readLine, Ctrl-C must stay with Ruby and the solver.
      terminal = TerminalBuilder.builder().system(true).nativeSignals(false).dumb(true).build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(this::parse)
            .completer(this::complete)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ..> ")
            .build();
    if (canKeepHistory(home)) {
      reader.setVariable(LineReader.HISTORY_FILE, home.resolve("history"));
    }
  }

  /** Returns a statement, an empty one after Ctrl-C, or null after Ctrl-D. */
  @Nullable String read() {
    try {
      return reader.readLine("pins> ");
    } catch (UserInterruptException e) {
      return "";
    } catch (EndOfFileException e) {
      return null;
    }
  }

  @Override
  public void close() {
    try {
      terminal.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ParsedLine parse(String line, int cursor, Parser.ParseContext context) {
    if (context == Parser.ParseContext.ACCEPT_LINE && !console.isComplete(line)) {
      throw new EOFError(-1, cursor, "the statement goes on");
    }
    Matcher word = LAST_WORD.matcher(line).region(0, cursor);
    return new Word(word.find() ? word.group() : "", line, cursor);
  }

  private void complete(LineReader unused, ParsedLine line, List<Candidate> candidates) {
    for (String word : console.completions(line.word())) {
      String shown = word.substring(Math.max(word.lastIndexOf('.'), word.lastIndexOf(':')) + 1);
      candidates.add(new Candidate(word, shown, null, null, null, null, false));
    }
  }

  private static boolean canKeepHistory(Path home) {
    try {
      return Files.isWritable(Files.isDirectory(home) ? home : Files.createDirectories(home));
    } catch (IOException e) {
      return false;
    }
  }

  /** The name before the cursor. Ruby has none of the shell's quoting, which JLine expects. */
  private record Word(String word, String line, int cursor) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
