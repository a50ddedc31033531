package pins.build.compile;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import pins.core.error.PinsException;

/**
 * The C runtime, as the class path carries it. A jar's index has the size and the checksum of each
 * file, so a start that finds the runtime in the cache unpacks nothing.
 *
 * @param names the relative path of each file, in order
 * @param key a digest of the names, sizes and checksums
 */
record RuntimeSources(Set<String> names, String key) {
  private static final String ROOT = "pins/runtime/c/";
  private static final String LANDMARK = "include/pins_ocp.h";

  private static @Nullable RuntimeSources current;

  static synchronized RuntimeSources current() {
    if (current == null) {
      URL landmark = RuntimeSources.class.getResource("/" + ROOT + LANDMARK);
      if (landmark == null) {
        throw new PinsException("this copy of pins lacks its C runtime: install it again");
      }
      try {
        Map<String, String> index = index(landmark);
        current = new RuntimeSources(index.keySet(), new Digest().add(index).hex());
      } catch (IOException | URISyntaxException e) {
        throw new PinsException("cannot read the C runtime from " + landmark, e);
      }
    }
    return current;
  }

  void copyTo(Path folder) throws IOException {
    for (String name : names) {
      Path file = folder.resolve(name);
      Files.createDirectories(file.resolveSibling(""));
      try (InputStream in = RuntimeSources.class.getResourceAsStream("/" + ROOT + name)) {
        Files.copy(in, file);
      }
    }
  }

  private static Map<String, String> index(URL landmark) throws IOException, URISyntaxException {
    Map<String, String> index = new TreeMap<>();
    if (landmark.openConnection() instanceof JarURLConnection connection) {
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          if (!entry.isDirectory() && entry.getName().startsWith(ROOT)) {
            index.put(
                entry.getName().substring(ROOT.length()), entry.getSize() + " " + entry.getCrc());
          }
        }
      }
      return index;
    }
    Path root = Path.of(landmark.toURI()).resolveSibling("..").normalize();
    for (Path file : Folders.filesUnder(root)) {
      byte[] bytes = Files.readAllBytes(file);
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      index.put(root.relativize(file).toString(), bytes.length + " " + checksum.getValue());
    }
    return index;
  }
}
