package pins.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ScriptErrorsTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          run.rb  | x.rb  | speed = 1; puts sped   | did you mean 'speed'?
          run.rb  | x.rb  | a = [1, 2))            | syntax error
          run.lua | x.rb  | raise "mine"           | mine (RuntimeError)
          run.rb  | x.lua | content.Mesh.s0 = 1    | 'Mesh' is nil
          run.lua | x.lua | a = { b = 1 c = 2 }    | syntax error
          run.lua | x.lua | OCPSolver.new("no.so") | there is no library
          run.lua | x.lua | require "rn"           | did you mean 'run.lua'?
          run.js  | x.lua | sqroot(2)              | 'sqroot' is nil
          run.js  | x.js  | a = { b: 1 c: 2 }      | syntax error
          run.js  | x.js  | new OCPSolver("no.so") | there is no library
          run.lua | x.js  | null.x                 | TypeError
          """)
  void showsTheLineInTheFileAtFault(String script, String file, String code, String message)
      throws IOException {
    Sandbox box =
        new Sandbox(folder)
            .write(script, "#!/usr/bin/env pins\nrequire('d/" + file + "')")
            .write("d/" + file, "\n\n" + code + "\n");

    assertThat(box.failure(script).summary()).startsWith("d/" + file + ":3:").contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run     | at_exit { print "end" }; exit ARGV[0].to_i                             | end
          run.lua | io.write("end") pcall(os.exit, tonumber(arg[1])) print("late")         | end
          run.js  | print("end"); try { pins.exit(ARGV[0]) } catch (e) { print("caught") } | end
          """)
  void passesTheExitCodeOn(String script, String code, String output) throws IOException {
    Sandbox box = new Sandbox(folder).write(script, code);

    assertThat(box.run(script, "7")).isEqualTo(7);
    assertThat(box.output().strip()).isEqualTo(output);
  }
}
