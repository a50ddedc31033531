package pins.script;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import pins.core.Locations;
import pins.script.text.Resources;

/** The user's folder of scripts that load by name. It lies outside any install of pins. */
public final class LibraryFolder {
  private LibraryFolder() {}

  /**
   * Makes the folder and a commented {@code autoload.rb}, where they are missing.
   *
   * @return whether both exist now; pins works without them
   */
  public static boolean prepare(Locations locations) {
    Path autoload = locations.library().resolve("autoload.rb");
    try {
      if (!Files.exists(autoload)) {
        Files.createDirectories(locations.library());
        Files.writeString(
            autoload, Resources.text("ruby/autoload_template.rb"), StandardOpenOption.CREATE_NEW);
      }
      return true;
    } catch (IOException e) {
      return Files.exists(autoload);
    }
  }
}
