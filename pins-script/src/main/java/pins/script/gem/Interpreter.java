package pins.script.gem;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pins.core.data.Container;

/** The Ruby that gems are read by and loaded into. */
public interface Interpreter {
  /** Runs a {@code build_config.rb}, and returns what configuration.rb makes of it. */
  Container readConfiguration(Path file, Path root);

  /**
   * Runs a gem's {@code mrbgem.rake}, and returns what specification.rb makes of it.
   *
   * @param block names the block of the gem's {@code conf.gem} call, or is empty
   */
  Container readSpecification(Path folder, Path buildFolder, Path root, String block);

  /** Loads one of Ruby's own libraries. */
  void require(String library);

  /** Runs a gem's Ruby files. */
  void run(List<Path> files);

  /**
   * Loads a gem's C code and calls one function now, and the other, if there is one, at exit.
   *
   * @param runtime the library with the functions of mruby.h
   */
  void initialize(Path runtime, Path library, String first, @Nullable String last);

  /** Runs a gem's tests, prints the report, and tells whether none failed. */
  boolean test(String gem, List<Path> files);
}
