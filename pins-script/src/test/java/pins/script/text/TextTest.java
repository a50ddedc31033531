package pins.script.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class TextTest {
  @Test
  void drawsABanner() {
    assertThat(Banner.of("Hì ~"))
        .isEqualTo(
            """
            #  # ###
            #  #  #
            ####  #    ~
            #  #  #
            #  # ###
            """);
  }

  @Test
  void wrapsABannerBetweenWords() {
    assertThat(Banner.of("minimum ".repeat(3)).lines()).hasSize(11).allMatch(s -> s.length() <= 80);
  }

  @Test
  void coloursOnlyATerminalThatWantsIt() {
    List<String> styles = List.of("green", "bold");

    assertThat(Colours.paint("a", styles, true, Map.of())).isEqualTo("\033[32;1ma\033[0m");
    assertThat(Colours.paint("a", styles, false, Map.of())).isEqualTo("a");
    assertThat(Colours.paint("a", styles, true, Map.of("NO_COLOR", "1"))).isEqualTo("a");
  }
}
