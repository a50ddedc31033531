package pins.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pins.build.BuildListener;
import pins.build.Builder;
import pins.build.cluster.SparkJars;

/** Real Spark processes, all on the loopback interface. Spark is not on this class path. */
@Timeout(600)
class SparkTest {
  private static final String CASES = "--vary d=1:3:300 --vary Mesh.segments.0.length=1,2";
  private static final String DEPLOY = "org.apache.spark.deploy.";
  private static final String LOOPBACK = "--host 127.0.0.1 --port 0 --webui-port 0";
  private static final Pattern MASTER = Pattern.compile("Starting Spark master at (\\S+)\\s");

  private static Path jars;

  @TempDir Path folder;

  @BeforeAll
  static void fetchSpark() {
    var cache = Builder.current(BuildListener.SILENT).workshop().cache();
    jars = SparkJars.find(cache, System.out::println).getFirst().getParent();
  }

  private Map<String, String> environment() {
    Map<String, String> environment = new HashMap<>();
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SPARK_HOME", jars.getParent().toString());
    environment.put("SPARK_SCALA_VERSION", "2.13");
    environment.put("SPARK_LOCAL_IP", "127.0.0.1");
    environment.put("SPARK_LOCAL_DIRS", folder.resolve("spark").toString());
    environment.put("JDK_JAVA_OPTIONS", "-Dspark.master.rest.enabled=false");
    return environment;
  }

  private Process spark(SweepProject project, String log, String main, String arguments)
      throws IOException {
    Map<String, String> slow = environment();
    slow.put("SLOW", "1");
    return project.start(log, slow, SweepProject.java(jars + "/*", DEPLOY + main, arguments));
  }

  /** Returns what a worker's executors have logged. */
  private String executorLog(String worker) throws IOException {
    StringBuilder log = new StringBuilder();
    try (var files = Files.walk(Files.createDirectories(folder.resolve(worker)), 3)) {
      for (Path file : files.filter(path -> path.endsWith("stderr")).toList()) {
        log.append(Files.readString(file));
      }
    }
    return log.toString();
  }

  @Test
  void aClusterThatLosesAWorkerGivesTheLocalSummary() throws Exception {
    try (SweepProject project = new SweepProject(folder)) {
      Process master = spark(project, "master.log", "master.Master", LOOPBACK);
      project.sweep(CASES + " -o local").succeeded();
      project.await(master, "master.log", () -> MASTER.matcher(project.read("master.log")).find());
      Matcher address = MASTER.matcher(project.read("master.log"));
      assertThat(address.find()).isTrue();
      List<Process> workers = new ArrayList<>();
      for (String name : List.of("doomed", "survivor")) {
        String arguments = " --cores 1 --memory 1g --work-dir " + name + " " + address.group(1);
        workers.add(spark(project, name + ".log", "worker.Worker", LOOPBACK + arguments));
      }
      String options =
          " -o out --spark "
              + address.group(1)
              + " --spark-conf spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1"
              + " --spark-conf spark.scheduler.minRegisteredResourcesRatio=1"
              + " --spark-conf spark.cores.max=2";
      Process sweep = project.start("log", environment(), SweepProject.command(CASES + options));

      project.await(sweep, "log", () -> executorLog("doomed").contains("Finished task"));
      // The executors have their own copy of the problem.
      Files.delete(folder.resolve("model/user-code/g.c"));
      SweepProject.kill(workers.getFirst().toHandle());
      int atTheKill = project.rows("out").size();

      assertThat(sweep.waitFor()).as(project.read("log")).isZero();
      assertThat(atTheKill).isLessThan(600);
      assertThat(project.rows("out")).isEqualTo(project.rows("local")).hasSize(600);
      assertThat(executorLog("survivor")).contains("Finished task");
      assertThat(project.read("master.log")).contains("Removing worker");
      assertThat(project.read("log")).doesNotContain("\tat ", " INFO ");
    }
  }

  @Test
  void sparkSubmitGivesTheLocalSummary() throws Exception {
    try (SweepProject project = new SweepProject(folder)) {
      project.sweep(CASES + " -o local").succeeded();
      // A stand-in for pins-cli.jar, which names its libraries in the same way.
      Path application = folder.resolve("pins-cli.jar");
      writeJarOfClassPath(application);
      String arguments =
          "--master local[2] " + application + " sweep " + SweepProject.MODEL + " " + CASES;
      List<String> command =
          SweepProject.java(jars + "/*", DEPLOY + "SparkSubmit", arguments + " -o out");

      assertThat(project.start("log", environment(), command).waitFor())
          .as(project.read("log"))
          .isZero();

      assertThat(project.read("log")).contains("Finished task");
      assertThat(project.rows("out")).isEqualTo(project.rows("local"));
    }
  }

  private static void writeJarOfClassPath(Path jar) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  @Test
  void namesAMasterThatDoesNotAnswer() throws IOException {
    // A socket that is bound, but does not listen, keeps its port from anyone else.
    try (SweepProject project = new SweepProject(folder);
        Socket deaf = new Socket()) {
      deaf.bind(new InetSocketAddress("127.0.0.1", 0));
      String master = "spark://127.0.0.1:" + deaf.getLocalPort();

      project.sweep("--vary d=1,2 -o out --spark " + master).failed(1, "answers at " + master);
    }
  }
}
