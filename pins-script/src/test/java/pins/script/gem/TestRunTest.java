package pins.script.gem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pins.script.Scripts;

class TestRunTest {
  @TempDir private Path folder;

  /** The expectations are in the gem's own tests. */
  @Test
  void theCInterfaceBehavesAsDocumented() {
    String probe = Workbench.CHECKOUT + "/pins-script/src/test/resources/gems/probe";
    assertThat(new Workbench(folder).command(gems -> gems.test(probe)))
        .contains("Total: 21", "OK: 21")
        .endsWith("final\n");
  }

  @Test
  void everyHelperCanFail() throws IOException {
    List<String> wrong =
        List.of(
            "assert_true nil",
            "assert_false 0",
            "assert_equal 1, 2",
            "assert_equal(1) { 2 }",
            "assert_not_equal 1, 1.0",
            "assert_same [], []",
            "assert_nil false",
            "assert_not_nil nil",
            "assert_include [1], 2",
            "assert_kind_of String, 1",
            "assert_predicate 1, :even?",
            "assert_operator 1, :>, 2",
            "assert_match 'a*', 'ba'",
            "assert_float 1, 1.000001",
            "assert_raise(TypeError) { raise 'other' }",
            "assert_raise(TypeError) { }",
            "assert_raise_with_message(RuntimeError, 'a') { raise 'b' }",
            "assert_nothing_raised { raise 'b' }",
            "assert('inner') { flunk }",
            "false");
    String tests =
        wrong.stream().map(line -> "assert('t') { " + line + " }\n").collect(Collectors.joining());
    Workbench bench =
        new Workbench(folder.toRealPath())
            .gem(
                "checked",
                "spec.add_test_dependency 'helper', path: '../helper'; spec.test_preload = 'first.rb'")
            .gem("helper", "")
            .write("checked/first.rb", "FIRST = 1")
            .write("checked/test/a.rb", tests)
            .write(
                "checked/test/b.rb",
                "assert('ok') { FIRST == 1 }\nassert('s') { skip }\nassert('c') { raise 'oh' }")
            .write("checked/test/c.rb", "assert(");
    assertThat(bench.output(1, launch -> Scripts.gems(launch).test("checked")))
        .startsWith("loaded checked\nloaded helper\n" + "F".repeat(wrong.size()) + ".?XX\n")
        .contains(
            "checked/test/a.rb:3: expected 2 to equal 1", "checked/test/b.rb:3: oh (RuntimeError)")
        .contains("OK: 1\n", "KO: 20\n", "Crash: 2\n", "Skip: 1\n");
    assertThat(bench.home()).doesNotExist();
  }
}
