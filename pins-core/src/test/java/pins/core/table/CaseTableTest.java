package pins.core.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.PinsException;

class CaseTableTest {
  @TempDir Path folder;

  private Map<String, List<Value>> read(String text) throws IOException {
    return CaseTable.read(Files.writeString(folder.resolve("cases.csv"), text, UTF_16));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mass,Controls.u.type,on\n1.5,CUBIC,SET\n-2e3,TAN2,false\n",
        "Runs of May\r\n\r\nmass;Controls.u.type;on;\r\n1,5;\"CUBIC\";TRUE;\r\n-2000;TAN2;FREE;\r\n;;;\r\n",
        "# a comment\nmass\tControls.u.type\ton\n1.5\tCUBIC\ttrue\n-2000\tTAN2\tFALSE"
      })
  void readsTheSameCasesHoweverTheyWereSaved(String text) throws IOException {
    assertThat(Container.of(read(text)).toMap())
        .containsExactly(
            Map.entry("mass", List.of(1.5, -2000.0)),
            Map.entry("Controls.u.type", List.of("CUBIC", "TAN2")),
            Map.entry("on", List.of(true, false)));
  }

  @Test
  void readsOneColumnAndTablesWithoutDigits() throws IOException {
    assertThat(read("Masses\nmass\n1\n2\n")).containsOnlyKeys("mass");
    assertThat(read("a,b\nSET,CUBIC\n")).containsOnlyKeys("a", "b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b/1,2/3,x|cases.csv:3:3: expected a number, found 'x'",
        "a/NaN/1/2|cases.csv:2:1: expected a number, found 'NaN'",
        "Title/a/~3/1|cases.csv:3:1: expected a number",
        "a,b/1,2/3,|no value for b",
        "a,b/1,2,5|cases.csv:2:5: this cell has no name over it",
        "a,a/1,2|two columns named a",
        "1,2/3,4|cases.csv:1:1: expected the name of a parameter",
        "a,b|a row for each case"
      })
  void namesWhatIsWrong(String rows, String expected) {
    var error = catchThrowableOfType(PinsException.class, () -> read(rows.replace('/', '\n')));

    assertThat(error.diagnostic().summary()).contains(expected);
  }
}
