package pins.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  @BeforeEach
  void makeProject() {
    pins("new", "Cart").succeeded();
  }

  private Outcome pins(String... args) {
    return Outcome.of(folder, args);
  }

  @Test
  void solveWritesItsReportBesideTheResultOrWhereAsked() {
    pins("solve", "--report", "Cart").succeeded();
    pins("solve", "Cart", "--report", "named.html", "--json", "-o", "r.csv").succeeded().json();
    pins("solve", "Cart", "--report=joined.html").succeeded();

    assertThat(folder.resolve("Cart/data/Cart_OCP_result.html")).content().contains("<h1>Cart");
    assertThat(folder.resolve("named.html")).content().contains(">converged<");
    assertThat(folder.resolve("joined.html")).exists();
    assertThat(folder.resolve("r.csv")).content().startsWith("i_segment,zeta,");
  }

  @Test
  void aFailedSolveHasAReportToo() {
    pins("solve", "Cart", "--set", "Solver.max_iter=0", "--report", "r.html").failed(3, "Cart");

    assertThat(folder.resolve("r.html")).content().contains(">not converged<");
  }

  @Test
  void reportsComparesAndExportsResultFiles() {
    pins("solve", "Cart", "-o", "a.txt").succeeded();
    pins("solve", "Cart", "-o", "b.txt", "--set", "Parameters.mass=1.2").succeeded();

    pins("report", "a.txt").succeeded();
    pins("report", "a.txt", "b.txt").succeeded();
    pins("report", "a.txt", "-o", "a.json").succeeded();

    assertThat(folder.resolve("a.html")).content().contains("<h1>Cart");
    assertThat(folder.resolve("report.html")).content().contains("<th>a.txt</th><th>b.txt</th>");
    assertThat(folder.resolve("a.json")).content().startsWith("{\"format\":\"pins-result\"");
  }

  @Test
  void refusesWhatIsNoResult() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "# notes\nbuy milk\n");

    pins("report", "notes.txt").failed(1, "not a result file", "notes.txt:2");
    pins("report", "note.txt").failed(1, "there is no result note.txt", "notes.txt");
    pins("report", "Cart").failed(1, "neither a sweep nor");
    pins("report").failed(2, "RESULT");
    assertThat(folder.toFile().list()).containsOnly("Cart", "notes.txt");
  }
}
