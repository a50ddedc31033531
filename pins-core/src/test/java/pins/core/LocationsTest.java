package pins.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LocationsTest {
  private static Locations at(String home, String cache) {
    return new Locations(Path.of(home), Path.of(cache));
  }

  @Test
  void followsEachPlatformsCustom() {
    assertThat(Locations.of(Map.of("HOME", "/u", "PINS_HOME", ""), false))
        .isEqualTo(at("/u/.local/share/pins", "/u/.cache/pins"));
    assertThat(Locations.of(Map.of("HOME", "/u"), true))
        .isEqualTo(at("/u/Library/Application Support/pins", "/u/Library/Caches/pins"));
  }

  @Test
  void ownVariablesComeBeforeTheDesktops() {
    assertThat(
            Locations.of(
                Map.of("PINS_HOME", "/h", "XDG_DATA_HOME", "/d", "XDG_CACHE_HOME", "/c"), false))
        .isEqualTo(at("/h", "/c/pins"));
  }
}
