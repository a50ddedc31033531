package pins.core.format;

import pins.core.data.Value;

/** Data as YAML. */
public final class YamlData {
  private YamlData() {}

  /**
   * Reads one document; {@code fileName} stands for it in errors. Empty text gives nothing. A Ruby
   * symbol loses its colon as a key, and keeps it as a value.
   */
  public static Value parse(String text, String fileName) {
    return new YamlReader(text, fileName, true).document();
  }

  /** Returns a document that reads back as the same value, in pins and under YAML 1.1. */
  public static String dump(Value value) {
    return YamlWriter.write(value);
  }
}
