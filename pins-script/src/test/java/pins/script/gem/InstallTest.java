package pins.script.gem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pins.build.compile.Folders;
import pins.build.compile.Tool;
import pins.core.error.Diagnostic;

class InstallTest {
  private Workbench bench;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    bench = new Workbench(folder.toRealPath());
  }

  @Test
  void theExamplesInstallLoadAndPassTheirTests() {
    for (String name : List.of("quadrature", "tridiagonal", "moments")) {
      assertThat(bench.install(Workbench.CHECKOUT + "/gem-examples/" + name))
          .startsWith("Installed " + name + " 1.0.0 - ");
      assertThat(bench.command(gems -> gems.test(name))).contains("Total: 3", "OK: 3");
    }
    String script =
        """
        p defined?(Moments), %w[quadrature tridiagonal moments moments].map { require _1 }
        p Quadrature.trapezoid([0, 2], [1, 3]), Tridiagonal.solve([1], [2, 2], [0], [2, 5])
        p Moments.of([1, 3]).deviation
        """;
    assertThat(bench.run(script))
        .isEqualTo("nil\n[true, true, true, false]\n4.0\n[1.0, 2.0]\n1.0\n");
  }

  @Test
  void dependenciesComeAndGoWithTheirGem() throws IOException {
    bench
        .gem("top", "spec.add_dependency 'low', '~> 1.0', path: '../low'")
        .gem("low", "spec.version = '1.4'");
    Files.write(
        bench.folder().resolve("low/mrblib/z.rb"),
        "\uFEFFputs 'größe'\r\n".getBytes(StandardCharsets.UTF_16LE));
    assertThat(bench.install("top")).contains("Installed low 1.4\nInstalled top 0.0.0");
    assertThat(bench.command(GemCommands::list))
        .contains("low 1.4", "low, as a dependency", "top 0.0.0");

    bench.gem("low", "spec.version = '2.0'");
    assertThat(bench.failure(() -> bench.install("low")).message())
        .isEqualTo("top needs low (~> 1.0), but its version is 2.0\n  chain: top -> low");
    assertThat(bench.failure(() -> bench.command(gems -> gems.remove("low"))).message())
        .contains("top -> low");
    assertThat(bench.failure(() -> bench.command(gems -> gems.remove("tpo"))).hint())
        .contains("'top'");

    Folders.discard(bench.folder().resolve("low"));
    assertThat(bench.run("require 'top'")).isEqualTo("loaded low\ngröße\nloaded top\n");
    assertThat(bench.command(gems -> gems.remove("top")))
        .isEqualTo("Removed top 0.0.0\nRemoved low 1.4\n");
    assertThat(bench.home().resolve("gems")).doesNotExist();
  }

  @Test
  void aFailedInstallChangesNothing() throws IOException {
    bench
        .gem("top", "spec.add_dependency 'low', gemdir: \"#{dir}/../low\"")
        .gem("low", "spec.authors = []");
    Diagnostic author = bench.failure(() -> bench.install("top"));
    assertThat(author.message()).isEqualTo("low names no author\n  chain: top -> low");
    assertThat(author.place().toString()).endsWith("low/mrbgem.rake:1");

    bench.gem("low", "spec.license = ' '");
    assertThat(bench.failure(() -> bench.install("low")).message())
        .isEqualTo("low names no license");
    bench.gem("low", "spec.name = '../low'");
    assertThat(bench.failure(() -> bench.install("low")).message()).contains("cannot be the name");
    bench.gem("low", "spec.lisence = 'MIT'");
    assertThat(bench.failure(() -> bench.install("low")).summary())
        .contains("mrbgem.rake:4", "lisence");
    bench.gem("low", "").write("top/mrblib/main.rb", "\nraise 'no start'");
    assertThat(bench.failure(() -> bench.install("top")).summary())
        .contains("main.rb:2", "no start");

    // This one fails last of all, when the copies have been made.
    bench.gem("top", "spec.add_dependency 'low', path: '../low'; spec.bins << 'absent'");
    assertThat(bench.failure(() -> bench.install("top")).message()).contains("tools/absent");
  }

  @Test
  void aFunctionThatWeLackIsNamed() throws IOException {
    String init = "void mrb_odd_gem_init(mrb_state *mrb) { mrb_fiber_yield(mrb); }";
    bench.gem("odd", "").write("odd/src/odd.c", "#include <mruby.h>\n" + init);
    assertThat(bench.failure(() -> bench.install("odd")).summary())
        .contains("odd.c:2", "odd needs mrb_fiber_yield, which pins does not provide");
    bench.write("odd/src/odd.c", "#include <mruby.h>\nvoid mrb_fiber_yield(mrb_state *);" + init);
    assertThat(bench.failure(() -> bench.install("odd")).message()).contains("mrb_fiber_yield");
  }

  @Test
  void headersFunctionsAndSettingsReachDependentGems() throws IOException {
    bench
        .gem(
            "low",
            "spec.export_include_paths << \"#{dir}/more\"; spec.mruby.cxx.defines << 'THOUSANDS=1'")
        .write("low/more/low.h", "extern \"C\" int hundreds(void);")
        .write(
            "low/src/low.c", "int hundreds(void) { return 2; } void mrb_low_gem_init(void *m) {}")
        .gem("middle", "spec.add_dependency 'low', path: '../low'")
        .gem(
            "my top/top",
            """
            add_dependency 'middle', path: '../../middle'
            cxx.flags << "-DTENS=3 -I#{dir}/private"
            linker.libraries << 'm'
            spec.bins = %w[greet]
            spec.objs << objfile("#{build_dir}/made")
            file("#{build_dir}/made.o".ext("c")) { |t| File.write(t.name, "int ones = 4;") }\
            """)
        .write("my top/top/private/top.h", "extern \"C\" int ones;")
        .write(
            "my top/top/tools/greet/main.c", "#include <stdio.h>\nint main(void) { puts(\"hi\"); }")
        .write(
            "my top/top/src/top.cpp",
            """
            #include <mruby.h>
            #include <low.h>
            #include <top.h>
            extern "C" void mrb_top_gem_init(mrb_state *mrb) {
              int all = 1000 * THOUSANDS + 100 * hundreds() + 10 * TENS + ones;
              mrb_define_global_const(mrb, "ALL", mrb_fixnum_value(all));
            }
            """)
        .write("my top/top/mrblib/main.rb", "FROM_C = ALL");
    bench.install("my top/top");
    Folders.discard(bench.folder().resolve("my top"));
    Folders.discard(bench.folder().resolve("low"));
    assertThat(bench.run("require 'top'; p FROM_C")).endsWith("1234\n");
    Path program = bench.home().resolve("bin/greet");
    assertThat(new Tool(List.of(program.toString())).run(bench.folder()).output())
        .isEqualTo("hi\n");
    bench.command(gems -> gems.remove("top"));
    assertThat(program.getParent()).doesNotExist();
  }

  @Test
  void aLockFileOfAnotherVersionOrDamagedIsLeftAlone() throws IOException {
    bench.write("my home/gems/old/0123456789abcdef/gem/mrbgem.rake", "");
    for (String lock :
        List.of(
            "lock_version: 2\ngems: []", "", "lock_version: 1\ngems: [{name: old, copy: ../..}]")) {
      bench.write("my home/gems.lock", lock);
      assertThat(bench.failure(() -> bench.command(gems -> gems.remove("old"))).summary())
          .contains("gems.lock");
    }
  }
}
