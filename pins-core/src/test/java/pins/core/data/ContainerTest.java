package pins.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pins.core.format.YamlData;

class ContainerTest {
  private static Container data(String yaml) {
    return (Container) YamlData.parse("{" + yaml + "}", "data");
  }

  @Test
  void mergesMapsByKeyAndReplacesLists() {
    Container merged = data("a: {x: 1, y: 2}, b: [1, 2]").merge(data("c: 0, a: {y: 3}, b: [9]"));

    assertThat(merged).isEqualTo(data("a: {x: 1, y: 3}, b: [9], c: 0"));
    assertThat(merged.entries().keySet()).containsExactly("a", "b", "c");
  }

  @Test
  void setsByPath() {
    Container mesh = data("s: [{n: 1, length: 2}]");
    Value five = Value.of(5);

    assertThat(mesh.with("s.0.n", five)).isEqualTo(data("s: [{n: 5, length: 2}]"));
    assertThat(mesh.with("s.1.n", five).find("s.1.n")).contains(five);
    assertThat(Container.EMPTY.with("s.0.n", five)).isEqualTo(data("s: [{n: 5}]"));
    assertThat(mesh.find("s.0.m.x")).isEmpty();
    assertThatThrownBy(() -> mesh.with("s.2.n", five))
        .hasMessage("cannot set s.2.n: s is a list of 1, indexed from 0");
    assertThatThrownBy(() -> mesh.with("s.0.n.x", five)).hasMessageEndingWith("s.0.n is a number");
    assertThatThrownBy(() -> mesh.with("s..n", five)).hasMessageContaining("empty part");
  }

  @Test
  void flattensToDottedKeys() {
    List<Leaf> leaves = data("a: {x: [1, 2.5], e: [], m: {}, z: ~}, b: [{n: 1}, word]").flatten();

    assertThat(leaves).extracting(Leaf::key).containsExactly("a.x", "b.0.n", "b.1");
    assertThat(leaves.getFirst().numbers()).containsExactly(1, 2.5);
  }

  @Test
  void refusesCyclesDepthAndObjectsButNotSharing() {
    List<Object> loop = new ArrayList<>();
    loop.add(Map.of("back", loop));
    Object deep = List.of();
    for (int i = 0; i < DataLimits.MAX_DEPTH; i++) {
      deep = List.of(deep);
    }
    Map<String, Object> tooDeep = Map.of("a", deep);
    List<Integer> shared = List.of(1);

    assertThatThrownBy(() -> Container.of(Map.of("a", loop)))
        .hasMessageStartingWith("a.0.back contains itself");
    assertThatThrownBy(() -> Container.of(tooDeep)).hasMessageContaining("limit of 64");
    assertThatThrownBy(() -> Container.of(Map.of("a", new Object())))
        .hasMessageStartingWith("a holds");
    assertThat(Container.of(Map.of("a", shared, "b", shared))).isEqualTo(data("a: [1], b: [1]"));
  }
}
