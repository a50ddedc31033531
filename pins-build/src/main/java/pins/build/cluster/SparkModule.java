package pins.build.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import pins.build.compile.Cache;
import pins.build.compile.Digest;
import pins.build.compile.Folders;
import pins.core.error.PinsException;

/**
 * Makes the one jar that executors get. The Spark module travels as source and is compiled here,
 * since building it with the rest would make everyone download Spark.
 */
final class SparkModule {
  private static final String JAR = "pins-spark.jar";
  private static final String SOURCES = "pins/spark/";

  /** A file from each part of the class path that the jar takes in. */
  private static final Set<String> LANDMARKS =
      Set.of(
          "pins/core/Version.class",
          "pins/build/Builder.class",
          "pins/model/Model.class",
          "pins/runtime/c/include/pins_ocp.h",
          "org/jspecify/annotations/Nullable.class");

  private SparkModule() {}

  static Path jar(Cache cache, List<Path> spark) {
    Map<String, byte[]> entries = new TreeMap<>();
    LANDMARKS.forEach(landmark -> readPart(landmark, entries));
    Digest digest = new Digest().add(spark.stream().map(Path::toString).toList());
    entries.forEach((name, bytes) -> digest.add(name).add(bytes));
    return cache.folder(digest.hex(), List.of(JAR), f -> make(f, entries, spark)).resolve(JAR);
  }

  private static void readPart(String landmark, Map<String, byte[]> entries) {
    URL url = Objects.requireNonNull(SparkModule.class.getResource("/" + landmark), landmark);
    String root = url.toString().substring(0, url.toString().length() - landmark.length());
    try {
      Path part = Path.of(new URI(root.replaceFirst("^jar:(.*)!/$", "$1")));
      if (Files.isDirectory(part)) {
        readFolder(part, entries);
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(part)) {
          readFolder(jar.getPath("/"), entries);
        }
      }
    } catch (IOException | URISyntaxException e) {
      throw new PinsException("cannot read " + root, e);
    }
  }

  private static void readFolder(Path root, Map<String, byte[]> entries) throws IOException {
    for (Path file : Folders.filesUnder(root)) {
      String name = root.relativize(file).toString();
      if (!name.startsWith("META-INF/")) {
        entries.put(name, Files.readAllBytes(file));
      }
    }
  }

  private static void make(Path folder, Map<String, byte[]> entries, List<Path> spark)
      throws IOException {
    Path jar = folder.resolve(JAR);
    zip(entries, jar);
    Path work = Files.createDirectories(folder.resolve("module"));
    List<String> arguments = new ArrayList<>(List.of("--release", "22", "-proc:none", "-nowarn"));
    arguments.addAll(List.of("-d", work.toString(), "-sourcepath", work.toString(), "-cp"));
    arguments.add(
        Stream.concat(Stream.of(jar), spark.stream())
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator)));
    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
      if (entry.getKey().startsWith(SOURCES) && entry.getKey().endsWith(".java")) {
        Path source = folder.resolve(entry.getKey().substring(SOURCES.length()));
        arguments.add(Files.write(source, entry.getValue()).toString());
      }
    }
    compile(arguments);
    readFolder(work, entries);
    Files.delete(jar);
    zip(entries, jar);
  }

  private static void compile(List<String> arguments) {
    ToolProvider javac =
        ToolProvider.findFirst("javac")
            .orElseThrow(() ->
                new PinsException("Spark needs a whole JDK, and this Java has no compiler")
                    .withHint("point JAVA_HOME at a JDK"));
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(output, true, UTF_8);
    if (javac.run(out, out, arguments.toArray(String[]::new)) != 0) {
      throw new PinsException("pins does not fit this release of Spark\n" + output.toString(UTF_8));
    }
  }

  private static void zip(Map<String, byte[]> entries, Path jar) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
  }
}
