package pins.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs {@code pins hjb} in a folder, and reads what it wrote. */
record HjbRun(Path folder) {
  static final Path INPUTS = Outcome.CHECKOUT.resolve("pins-cli/src/test/resources/hjb");

  /** The settings are separated by spaces. */
  Outcome of(String input, String settings) {
    List<String> args = new ArrayList<>(List.of("hjb", INPUTS.resolve(input).toString(), "--json"));
    Stream.of(settings.split(" ", -1))
        .filter(setting -> !setting.isEmpty())
        .forEach(setting -> args.add("--set=" + setting));
    return Outcome.of(folder, args.toArray(String[]::new));
  }

  Path file(String name) {
    return folder.resolve("OUTPUT").resolve(name);
  }

  List<double[]> rows(String name) {
    try {
      return Files.readAllLines(file(name)).stream()
          .map(line -> Stream.of(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The value in the row that starts with these indices. */
  double at(String name, double... indices) {
    return rows(name).stream()
        .filter(row -> Arrays.equals(row, 0, indices.length, indices, 0, indices.length))
        .findFirst()
        .orElseThrow()[indices.length];
  }
}
