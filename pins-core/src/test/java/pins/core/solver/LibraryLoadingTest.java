package pins.core.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import pins.core.data.Container;
import pins.core.error.PinsException;

class LibraryLoadingTest {
  private final EchoLibrary heard = new EchoLibrary();

  @TempDir Path folder;

  private void assertRefused(Path library, String reason) {
    assertThatThrownBy(() -> Solver.open(library, heard))
        .isInstanceOf(PinsException.class)
        .hasMessageContaining(library.toString())
        .hasMessageContaining(reason);
  }

  @Test
  void overwrittenLibraryLoadsAnewWhileTheOldOneKeepsWorking() throws Exception {
    Path library = EchoLibrary.build(folder, "Echo");
    byte[] rebuilt = Files.readAllBytes(EchoLibrary.build(folder, "Next", "-DNAME=\"Next\""));
    try (Solver old = Solver.open(library, heard)) {
      Files.write(library, rebuilt);
      try (Solver fresh = Solver.open(library, heard)) {
        assertThat(fresh.solve(Container.EMPTY).model()).isEqualTo("Next");
        assertThat(old.solve(Container.EMPTY).model()).isEqualTo("Echo");
      }
    }
  }

  @Test
  void eitherExtensionFindsThisPlatformsLibrary() throws Exception {
    EchoLibrary.build(folder, "Echo");
    for (String name : new String[] {"libEcho.dylib", "libEcho.so", "libEcho"}) {
      try (Solver solver = Solver.open(folder.resolve(name), heard)) {
        assertThat(solver.name()).isEqualTo("Echo");
      }
    }
  }

  @Test
  void refusesWhatIsNoLibrary() throws Exception {
    assertRefused(folder.resolve("absent.so"), "there is no library");
    assertRefused(folder, "not a problem library");
    assertRefused(Files.writeString(folder.resolve("empty.so"), ""), "it is empty");
    assertRefused(Files.writeString(folder.resolve("text.so"), "hello"), "not a shared library");
  }

  @Test
  void refusesLibrariesThatDoNotKeepTheInterface() throws Exception {
    assertRefused(EchoLibrary.build(folder, "Old", "-DABI=99"), "version 99 of the C interface");
    assertRefused(EchoLibrary.build(folder, "Part", "-DINCOMPLETE"), "pins_ocp_values");
    assertRefused(EchoLibrary.build(folder, "Loose", "-DUNRESOLVED"), "nobody_defines");
    assertRefused(
        EchoLibrary.build(folder, "Other", "-Dpins_ocp_abi_version=other"),
        "does not define pins_ocp_abi_version");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void refusesLibraryCutShortAnywhere() throws Exception {
    byte[] whole = Files.readAllBytes(EchoLibrary.build(folder, "Echo"));
    Path cut = folder.resolve("cut.so");
    for (int size = 5; size < whole.length; size += 211) {
      assertRefused(Files.write(cut, Arrays.copyOf(whole, size)), "cut short");
    }
    byte[] zeroFilled = Arrays.copyOf(Arrays.copyOf(whole, whole.length / 2), whole.length);
    assertRefused(Files.write(cut, zeroFilled), "cut short");
  }
}
