package pins.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs each program src/test/c/*_test.c, as users' libraries are built and under sanitizers. */
class SolverTest {
  @TestFactory
  Stream<DynamicTest> optimisedForThisProcessor() throws IOException {
    NativeBuild build = new NativeBuild("native", "-O2", "-march=native");
    return tests(build.probe().succeeded() ? build : new NativeBuild("native", "-O2"));
  }

  /** With no -march there are two lanes, so this also covers another layout of the cells. */
  @TestFactory
  Stream<DynamicTest> sanitizedWithTwoLanes() throws IOException {
    NativeBuild build =
        new NativeBuild(
            "sanitized", "-Og", "-g1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all");
    Command probe = build.probe();
    assumeTrue(
        probe.succeeded() || System.getenv("CI") != null,
        "the C compiler lacks AddressSanitizer or UBSan: " + probe.output());
    probe.orFail();
    return tests(build);
  }

  private static Stream<DynamicTest> tests(NativeBuild build) {
    List<Path> programs = build.programs();
    assertThat(programs).isNotEmpty();
    return programs.stream()
        .map(program ->
            dynamicTest(
                NativeBuild.stem(program),
                () -> Command.run(List.of(program.toString())).orFail()));
  }
}
