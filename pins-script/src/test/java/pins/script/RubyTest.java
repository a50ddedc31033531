package pins.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class RubyTest {
  @TempDir private Path folder;

  @Test
  void containerHasTheMethodsOfMruby() throws IOException {
    Sandbox box = new Sandbox(folder).copy("check.rb").copy("container.rb");

    assertThat(box.run("container.rb")).isZero();
    assertThat(box.output()).isEmpty();
  }

  @Test
  void requireFollowsTheMainScriptAndTheLibraryFolder() throws IOException {
    Sandbox box =
        new Sandbox(folder)
            .write("home/lib/autoload.rb", "require 'colorize'; print 'autoload '")
            .write("home/lib/mine.rb", "print 'mine '")
            .write("p/build.rb", "raise 'not the library of that name'")
            .write("p/set.rb", "print 'set '")
            .write("p/d/a.rb", "print 'a '; require 'd/b'; require_relative('./c.rb', __FILE__)")
            .write("p/d/b.rb", "print 'b '; require_relative 'e'")
            .write("p/d/c.rb", "print 'c '")
            .write("p/d/e.rb", "print 'e '")
            .write(
                "p/matrix.rb",
                """
                require "build"
                require "mine"
                require "./d/a.rb"
                require "matrix"
                require "set"
                load "d/c.rb"
                print require("d/b"), " ", Matrix[[2]].det, " ", "plain".green, " ", $0 == __FILE__
                """);
    assertThat(LibraryFolder.prepare(box.launch("").locations())).isTrue();

    box.run("p/matrix.rb");

    assertThat(box.output()).isEqualTo("autoload mine a b e c set c false 2 plain true");
  }

  @Test
  void consoleJoinsLinesAndOutlivesErrors() {
    Sandbox box = new Sandbox(folder);

    int status =
        box.console(
            """
            def twice(x)
              2 * x
            end;
            data = Mechatronix::Container.new(Solver: 1);
            1 / 0
            twice [1,
              2].sum
            _ + 1
            %w[twi data.Sol Mechatronix::OCPS data.clear.si].map { Pins.completions(_1) }
            exit 4
            """);

    assertThat(status).isEqualTo(4);
    assertThat(box.output().lines())
        .containsExactly(
            "error: divided by 0 (ZeroDivisionError)",
            "=> 6",
            "=> 7",
            "=> [[\"twice\"], [\"data.Solver\"], [\"Mechatronix::OCPSolver\"], []]");
  }
}
