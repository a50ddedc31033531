package pins.core.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

final class StatusLineTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private long milliseconds;

  private String shownAt(boolean terminal, long... times) {
    StatusLine line =
        new StatusLine(
            new PrintStream(screen, true, UTF_8), terminal, () -> milliseconds * 1_000_000);
    for (long time : times) {
      milliseconds = time;
      line.show("at\n" + time);
    }
    line.clear();
    return screen.toString(UTF_8);
  }

  @Test
  void drawsLongWorkAFewTimesASecondAndErasesIt() {
    assertThat(shownAt(true, 100, 400, 450, 2500))
        .contains("at?400, 0 s", "at?2500, 2 s")
        .doesNotContain("100", "450", "\n")
        .endsWith("\r\u001b[K");
  }

  @Test
  void leavesShortWorkAlone() {
    assertThat(shownAt(true, 10, 200)).isEmpty();
  }

  @Test
  void writesNothingToAPipe() {
    assertThat(shownAt(false, 1000, 5000)).isEmpty();
  }
}
