package pins.build.cluster;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What the Spark module needs to start.
 *
 * @param settings Spark's own, {@code spark.master} among them
 * @param jar all the code that executors need
 * @param notices takes lines for the user, from any thread
 */
public record SparkJob(
    Map<String, String> settings, ProblemSources sources, Path jar, Consumer<String> notices) {}
