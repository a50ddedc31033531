package pins.core.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RendererTest {
  private final Renderer plain = new Renderer(false);

  @Test
  void pointsAtTheSpotAndSuggestsName() {
    String line = "addBoundaryConditions(initial=[x,v], final=[x,vv]);";
    Diagnostic error =
        Diagnostic.of("unknown state 'vv' in the final conditions")
            .at(new Place("model/Train.mpl", 14, 47, 2, line))
            .withHint(Spelling.hint("vv", List.of("x", "v")));

    assertThat(plain.error(error))
        .isEqualTo(
            """
            error: unknown state 'vv' in the final conditions
              --> model/Train.mpl:14:47
            14 | addBoundaryConditions(initial=[x,v], final=[x,vv]);
               |                                               ^^ did you mean 'v'?\
            """);
  }

  @Test
  void caretStaysUnderItsSpotAfterTabsAndInLongLines() {
    for (String before : List.of("\t\ta = ", "x".repeat(5000))) {
      Place place = new Place("f", 3, before.length() + 1, 1, before + "?" + "y".repeat(300));
      List<String> lines = plain.error(Diagnostic.of("bad").at(place)).lines().toList();

      assertThat(lines.get(3).indexOf('^')).isEqualTo(lines.get(2).indexOf('?'));
      assertThat(lines.get(2)).hasSizeLessThan(140);
    }
  }

  @Test
  void onlyTheRendererColours() {
    Diagnostic warning = Diagnostic.of("odd \u001b[2J key").withHint("remove it");

    assertThat(plain.warning(warning)).isEqualTo("warning: odd ?[2J key\nhint: remove it");
    assertThat(new Renderer(true).warning(warning)).startsWith("\u001b[1;33mwarning:\u001b[0m");
  }

  @Test
  void suggestsOnlyWhatIsNear() {
    List<String> names = List.of("alpha", "beta", "x");

    assertThat(Spelling.nearest("alhpa", names)).contains("alpha");
    assertThat(Spelling.nearest("BETA", names)).contains("beta");
    assertThat(Spelling.nearest("gamma", names)).isEmpty();
    assertThat(Spelling.nearest("y", names)).isEmpty();
  }
}
