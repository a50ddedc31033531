package pins.core.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnsTest {
  // The two middle rows are the sides of a joint, where u jumps.
  private final Columns columns =
      new Columns(
          List.of("zeta", "fuel", "u"),
          List.of(
              new double[] {0, 1, 1, 3}, new double[] {8, 6, 6, 2}, new double[] {0, 4, -2, 0}));

  @Test
  void interpolatesAgainstRisingAndFallingColumns() {
    assertThat(columns.at("zeta", 0.25).values()).containsExactly(0.25, 7.5, 1.0);
    assertThat(columns.at("fuel", 4).values()).containsExactly(2.0, 4.0, -1.0);
    assertThat(columns.at("zeta", 1)).containsEntry("u", -2.0);
    assertThat(columns.at("zeta", 0)).containsEntry("fuel", 8.0);
    assertThat(columns.at("zeta", Math.nextUp(3.0))).containsEntry("fuel", 2.0);
  }

  @Test
  void refusesWhatHasNoAnswer() {
    assertThatThrownBy(() -> columns.at("zeta", 3.1)).hasMessageContaining("outside");
    assertThatThrownBy(() -> columns.at("zeta", Double.NaN)).hasMessageContaining("outside");
    assertThatThrownBy(() -> columns.at("u", 1)).hasMessageContaining("not monotone");
    assertThatThrownBy(() -> columns.range("zeat")).hasMessageContaining("no column 'zeat'");
  }

  @Test
  void repeatedNameGetsTheFirstFreeNumber() {
    Columns repeated =
        new Columns(
            List.of("x", "x", "x_2"),
            List.of(new double[] {1}, new double[] {2}, new double[] {3}));

    assertThat(repeated.headers()).containsExactly("x", "x_3", "x_2");
    assertThat(repeated.column("x_3")).containsExactly(2);
  }

  @Test
  void rangeIsTheExtremes() {
    assertThat(columns.range("u")).isEqualTo(new Columns.Range(-2, 4));
  }
}
