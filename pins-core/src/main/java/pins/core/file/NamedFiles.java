package pins.core.file;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.PinsException;

/** Finds a file that data names, which may be relative to any of several folders. */
public final class NamedFiles {
  private NamedFiles() {}

  /** Returns the absolute path in the first folder that has the file. */
  public static Optional<Path> find(String file, List<Path> folders) {
    try {
      return folders.stream()
          .map(folder -> folder.resolve(file).toAbsolutePath().normalize())
          .filter(Files::exists)
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Returns the data with the file at a key made absolute, if it lies in the folder. */
  public static Container anchor(Container data, String key, Path folder) {
    if (data.find(key).orElse(null) instanceof Value.Text(String file)) {
      return find(file, List.of(folder))
          .map(found -> data.with(key, new Value.Text(found.toString())))
          .orElse(data);
    }
    return data;
  }

  /** As {@link #find}, with an error for the data key when no folder has it. */
  public static Path require(String key, String file, List<Path> folders) {
    return find(file, folders)
        .orElseThrow(() -> {
          List<String> tried = folders.stream().map(f -> f.toAbsolutePath().toString()).toList();
          return new PinsException(key + ": there is no file " + file)
              .withKey(key)
              .withHint(file.startsWith("/") ? null : "looked in " + String.join(" and ", tried));
        });
  }
}
