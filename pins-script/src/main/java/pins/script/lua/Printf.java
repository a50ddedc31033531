package pins.script.lua;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.luaj.vm2.LuaDouble;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** C's conversions of numbers. LuaJ ignores a precision, and prints a double as a float. */
final class Printf {
  private static final int TOSTRING_DIGITS = 14;
  private static final int DEFAULT_PRECISION = 6;

  private Printf() {}

  /** Returns a number as the string that Lua makes of it, and any other value as it is. */
  static LuaValue spelled(LuaValue value) {
    return value instanceof LuaDouble
        ? LuaValue.valueOf(format("", 0, TOSTRING_DIGITS, 'g', value.todouble()))
        : value;
  }

  /** Formats as {@code %<flags><width>.<precision><conversion>}; a precision of -1 is none. */
  static String format(String flags, int width, int precision, char conversion, double value) {
    boolean negative = value < 0 || (Double.compare(value, -0.0) == 0 && conversion != 'd');
    String digits = digits(flags, precision, Character.toLowerCase(conversion), Math.abs(value));
    String sign = negative ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    int gap = Math.max(0, width - sign.length() - digits.length());
    String text;
    if (flags.contains("-")) {
      text = sign + digits + " ".repeat(gap);
    } else if (flags.contains("0") && Double.isFinite(value)) {
      text = sign + "0".repeat(gap) + digits;
    } else {
      text = " ".repeat(gap) + sign + digits;
    }
    return Character.isUpperCase(conversion) ? text.toUpperCase(Locale.ROOT) : text;
  }

  private static String digits(String flags, int precision, char conversion, double size) {
    if (!Double.isFinite(size)) {
      return Double.isNaN(size) ? "nan" : "inf";
    }
    BigDecimal exact = new BigDecimal(size);
    int places = precision < 0 ? DEFAULT_PRECISION : precision;
    return switch (conversion) {
      case 'd', 'i', 'u' -> whole(exact, 10, precision);
      case 'o' -> whole(exact, 8, precision);
      case 'x' -> (flags.contains("#") ? "0x" : "") + whole(exact, 16, precision);
      case 'f' -> fixed(exact, places);
      case 'e' -> scientific(exact, places);
      case 'g' -> general(exact, Math.max(1, places), flags.contains("#"));
      case 'a' -> Double.toHexString(size);
      default -> throw new LuaError("invalid option '%" + conversion + "' to 'format'");
    };
  }

  private static String whole(BigDecimal value, int radix, int leastDigits) {
    String digits = value.toBigInteger().toString(radix);
    return "0".repeat(Math.max(0, leastDigits - digits.length())) + digits;
  }

  private static String fixed(BigDecimal value, int places) {
    return value.setScale(places, RoundingMode.HALF_EVEN).toPlainString();
  }

  private static String scientific(BigDecimal value, int places) {
    int exponent = exponent(value, places + 1);
    return fixed(value.scaleByPowerOfTen(-exponent), places)
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  private static String general(BigDecimal value, int digits, boolean keepZeros) {
    int exponent = exponent(value, digits);
    String text =
        exponent < -4 || exponent >= digits
            ? scientific(value, digits - 1)
            : fixed(value, digits - 1 - exponent);
    return keepZeros || !text.contains(".") ? text : text.replaceFirst("\\.?0*(e.*)?$", "$1");
  }

  /** Returns the power of ten of the first digit, after rounding to so many digits. */
  private static int exponent(BigDecimal value, int digits) {
    BigDecimal rounded = value.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    return value.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
  }
}
