package pins.core.format;

import java.math.BigInteger;
import java.util.regex.Pattern;
import pins.core.data.Value;

/** What a YAML scalar means when it has no quotes. */
final class YamlScalars {
  private static final int LONGEST_NUMBER = 400;
  private static final Pattern WHOLE = Pattern.compile("[-+]?[0-9][0-9_]*");
  private static final Pattern HEXADECIMAL = Pattern.compile("0x\\p{XDigit}+");
  // YAML 1.1 wants a point and a signed exponent, which would leave 1e-9 as text.
  private static final Pattern REAL =
      Pattern.compile("[-+]?(?:[0-9][0-9_]*+(?:\\.[0-9_]*+)?|\\.[0-9]++)(?:[eE][-+]?[0-9]+)?");

  private YamlScalars() {}

  static Value resolve(String text) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> new Value.Nothing();
      case "SET", "true", "True", "TRUE", "yes", "Yes", "YES", "on", "On", "ON" ->
          new Value.Flag(true);
      case "FREE", "false", "False", "FALSE", "no", "No", "NO", "off", "Off", "OFF" ->
          new Value.Flag(false);
      case ".nan", ".NaN", ".NAN" -> new Value.Real(Double.NaN);
      case ".inf", ".Inf", ".INF", "+.inf" -> new Value.Real(Double.POSITIVE_INFINITY);
      case "-.inf", "-.Inf", "-.INF" -> new Value.Real(Double.NEGATIVE_INFINITY);
      default -> text.length() > LONGEST_NUMBER ? new Value.Text(text) : numberOrText(text);
    };
  }

  /** Returns the name of a Ruby symbol, {@code :n} or {@code :"a b"}, and other text as it is. */
  static String withoutColon(String text) {
    if (text.length() < 2 || text.charAt(0) != ':') {
      return text;
    }
    boolean quoted = text.length() > 2 && text.startsWith(":\"") && text.endsWith("\"");
    return quoted ? text.substring(2, text.length() - 1) : text.substring(1);
  }

  private static Value numberOrText(String text) {
    if (WHOLE.matcher(text).matches()) {
      return Value.of(new BigInteger(text.replace("_", "")));
    }
    if (REAL.matcher(text).matches()) {
      return new Value.Real(Double.parseDouble(text.replace("_", "")));
    }
    if (HEXADECIMAL.matcher(text).matches()) {
      return Value.of(new BigInteger(text.substring(2), 16));
    }
    return new Value.Text(text);
  }
}
