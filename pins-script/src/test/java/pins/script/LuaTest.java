package pins.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected numbers are what C's printf gives, with {@code %.14g} where Lua has no format. */
final class LuaTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          print(1/3)                                         ~ 0.33333333333333
          io.write(1e-9, " ", 1e100, " ", 2^40, " ", 1/0)    ~ 1e-09 1e+100 1099511627776 inf
          local x = 0.123456789012 print("" .. x, type(x))   ~ 0.123456789012\tnumber
          print(("a=X"):gsub("X", 1/3))                      ~ a=0.33333333333333\t1
          print((("$a $b"):gsub("%$(%a)", { a = 2/3 })))     ~ 0.66666666666667 $b
          print((("1 2"):gsub("%d", function(d) return d / 7 end, 1))) ~ 0.14285714285714 2
          print(string.sub(1/3, 9), string.len(1/3))         ~ 33333333\t16
          print(table.concat({ 2/3, "😀" }, ";"))            ~ 0.66666666666667;😀
          print(("%6.2f|%-4s|%05d|%x%%"):format(2.675, "a", -42, 255)) ~ 2.67|a   |-0042|ff%
          print(("%.3e %g %g %+.3g"):format(9999.9, 1e5, 1e6, 1e-4))   ~ 1.000e+04 100000 1e+06 +0.0001
          print(("%.17g"):format(0.1), math.log(8, 2))       ~ 0.10000000000000001\t3
          print(io.popen("echo a | tr a b"):read("*l"))      ~ b
          io.open("f", "w"):write(1/7):close() print(pins.read("f"))   ~ 0.14285714285714
          content = { epsilon = epsi_mx }                    ~ warning: 'epsi_mx' is not defined, so this key gets no value
          """)
  void behavesAsLuaDoes(String code, String expected) throws IOException {
    Sandbox box = new Sandbox(folder).write("run.lua", code);

    box.run("run.lua");

    assertThat(box.output().strip().lines()).first().isEqualTo(expected);
  }
}
