package pins.build.cluster;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;

/** Gives Spark the versions of libraries that it came with, and shares only pins itself with it. */
final class SparkClassLoader extends URLClassLoader {
  private static final ClassLoader PINS = SparkClassLoader.class.getClassLoader();

  static {
    registerAsParallelCapable();
  }

  /** Under spark-submit, Spark is already loaded beside pins. */
  SparkClassLoader(List<Path> jars, boolean submitted) {
    super(
        jars.stream().map(SparkClassLoader::url).toArray(URL[]::new),
        submitted ? PINS : getPlatformClassLoader());
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    boolean shared = name.startsWith("pins.") && !name.startsWith("pins.spark.");
    return shared ? PINS.loadClass(name) : super.loadClass(name, resolve);
  }
}
