package pins.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GemCommandTest {
  @TempDir private Path folder;

  @Test
  void aGemIsInstalledListedTestedAndRemoved() {
    String gem = Outcome.CHECKOUT.resolve("gem-examples/quadrature").toString();
    Outcome.of(folder, "gem", "install", gem).succeeded();
    assertThat(Outcome.of(folder, "gem", "list").succeeded().out()).contains("quadrature 1.0.0");
    assertThat(Outcome.of(folder, "gem", "test", "-C", gem).succeeded().out()).contains("OK: 3");
    Outcome.of(folder, "gem", "remove", "quadrature").succeeded();
    Outcome.of(folder, "gem", "remove", "quadrature").failed(1, "not installed");
  }

  @Test
  void wrongUseIsExplained() {
    Outcome.of(folder, "gem").failed(2, "install, list, remove or test");
    Outcome.of(folder, "gem", "install", "a", "--git", "b").failed(2, "one of PATH");
    Outcome.of(folder, "gem", "install", "a", "--update").failed(2, "install it again");
    Outcome.of(folder, "gem", "install").failed(1, "no build_config.rb");
    Outcome.of(folder, "gem", "install", "--git=--bare").failed(1, "not the URL");
    Outcome.of(folder, "gem", "remove", "../lib").failed(1, "cannot be the name");
  }
}
