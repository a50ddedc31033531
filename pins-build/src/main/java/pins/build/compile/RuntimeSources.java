package pins.build.compile;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import pins.core.error.PinsException;

/** The C runtime, as the class path carries it. */
final class RuntimeSources {
  private static final String ROOT = "pins/runtime/c/";
  private static final String LANDMARK = "include/pins_ocp.h";

  private static @Nullable Map<String, String> files;
  private static @Nullable String key;

  private RuntimeSources() {}

  /** The text of each file by its relative path, in order. */
  static synchronized Map<String, String> files() {
    if (files == null) {
      URL landmark = RuntimeSources.class.getResource("/" + ROOT + LANDMARK);
      if (landmark == null) {
        throw new PinsException("this copy of pins lacks its C runtime: install it again");
      }
      try {
        files = Collections.unmodifiableMap(read(landmark));
      } catch (IOException | URISyntaxException e) {
        throw new PinsException("cannot read the C runtime from " + landmark, e);
      }
    }
    return files;
  }

  /** The digest of all the files. */
  static synchronized String key() {
    if (key == null) {
      key = new Digest().add(files()).hex();
    }
    return key;
  }

  private static Map<String, String> read(URL landmark) throws IOException, URISyntaxException {
    Map<String, String> texts = new TreeMap<>();
    if (landmark.openConnection() instanceof JarURLConnection connection) {
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          if (!entry.isDirectory() && entry.getName().startsWith(ROOT)) {
            texts.put(
                entry.getName().substring(ROOT.length()),
                new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
          }
        }
      }
      return texts;
    }
    Path root = Path.of(landmark.toURI()).resolveSibling("..").normalize();
    for (Path file : Folders.filesUnder(root)) {
      texts.put(root.relativize(file).toString(), Files.readString(file));
    }
    return texts;
  }
}
