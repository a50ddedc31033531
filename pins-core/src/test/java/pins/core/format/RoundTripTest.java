package pins.core.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.yaml.snakeyaml.Yaml;
import pins.core.data.Container;
import pins.core.data.Value;

class RoundTripTest {
  @Provide
  Arbitrary<Value> values() {
    Arbitrary<String> text =
        Arbitraries.oneOf(
            Arbitraries.of(
                "1e-9",
                "010",
                "null",
                "no",
                "~",
                "<<",
                ":n",
                "1:30",
                "2020-01-01",
                "",
                "😀".repeat(700),
                "a😀".repeat(700)),
            Arbitraries.strings().withChars("ab α#:-'\"\\\n\t\0[{&*!").ofMaxLength(6));
    Arbitrary<Value> scalars =
        Arbitraries.<Value>oneOf(
            text.map(Value::of),
            Arbitraries.longs().map(Value::of),
            Arbitraries.longs()
                .map(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .map(Value::of),
            Arbitraries.of(Value.of(true), Value.of(false), new Value.Nothing()));
    return Arbitraries.recursive(
        () -> scalars,
        inner ->
            Arbitraries.<Value>oneOf(
                scalars,
                inner.list().ofMaxSize(3).map(Value.Items::new),
                Arbitraries.maps(text, inner).ofMaxSize(3).map(Container::new)),
        3);
  }

  @Property(seed = "1", tries = 300, edgeCases = EdgeCasesMode.NONE)
  void dumpLoadsBackEqual(@ForAll("values") Value value) {
    assertThat(YamlData.parse(YamlData.dump(value), "dump")).isEqualTo(value);
    assertThat(JsonData.parse(JsonData.dump(value), "dump")).isEqualTo(value);
  }

  @Property(seed = "2", tries = 300, edgeCases = EdgeCasesMode.NONE)
  void standardYamlReaderAgrees(@ForAll("values") Value value) {
    Object loaded = new Yaml().load(YamlData.dump(value));

    assertThat(Value.of(loaded)).isEqualTo(value);
  }

  @Example
  void numbersAreSpeltAsPythonNeeds() {
    Value numbers = Value.of(List.of(1e-9, 1e22, Double.NaN, "SET"));

    assertThat(YamlData.dump(numbers).strip()).isEqualTo("--- [1.0e-9, 1.0e+22, .nan, \"SET\"]");
    assertThat(JsonData.dump(numbers)).isEqualTo("[1.0E-9,1.0E22,null,\"SET\"]");
  }
}
