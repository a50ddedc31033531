package pins.build.project;

import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pins.model.expr.Call;
import pins.model.expr.Elementary;
import pins.model.expr.Expr;
import pins.model.expr.Operator;
import pins.model.expr.Printer;
import pins.model.expr.Variable;

/** How a language of data files writes things. */
enum Dialect {
  RUBY("#", "[]", "Math.", "**", "Float::INFINITY"),
  LUA("--", "{}", "math.", "^", "math.huge");

  private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*");
  private static final Set<String> RESERVED =
      Set.of(
          ("alias and begin break case class content data def defined do else elseif elsif end "
                  + "ensure false for function goto if in include it local math mechatronix module "
                  + "next nil not or redo repeat rescue retry return self super then true undef "
                  + "unless until when while yield")
              .split(" "));

  private final String comment;
  private final String brackets;
  private final String library;
  private final String power;
  private final String infinity;

  Dialect(String comment, String brackets, String library, String power, String infinity) {
    this.comment = comment;
    this.brackets = brackets;
    this.library = library;
    this.power = power;
    this.infinity = infinity;
  }

  String comment(String text, String indent) {
    return text.lines()
        .map(line -> indent + comment + " " + line.replaceAll("\\p{C}", " ") + "\n")
        .collect(Collectors.joining());
  }

  String list(String items) {
    return brackets.charAt(0) + items + brackets.charAt(1);
  }

  /** Whether a name can be a local variable as it is. */
  static boolean isLocalName(String name) {
    return isKey(name) && Character.isLowerCase(name.charAt(0));
  }

  private static boolean isKey(String name) {
    return NAME.matcher(name).matches() && !RESERVED.contains(name);
  }

  String key(String name) {
    if (this == RUBY) {
      return (NAME.matcher(name).matches() ? name : string(name)) + ": ";
    }
    return (isKey(name) ? name : "[" + string(name) + "]") + " = ";
  }

  String string(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\' || (c == '#' && this == RUBY)) {
        literal.append('\\').append(c);
      } else if (c < ' ' || c == 0x7F) {
        literal.append(String.format(Locale.ROOT, this == RUBY ? "\\%03o" : "\\%03d", (int) c));
      } else {
        literal.append(c);
      }
    }
    return literal.append('"').toString();
  }

  String number(double value) {
    if (Double.isFinite(value)) {
      return Printer.number(value);
    }
    return Double.isNaN(value) ? "nil" : (value < 0 ? "-" : "") + infinity;
  }

  /** A number that Ruby will not divide as an integer. */
  String real(double value) {
    String text = number(value);
    return this == RUBY && text.matches("-?\\d+") ? text + ".0" : text;
  }

  String rounded(String formula) {
    return this == RUBY ? "(" + formula + ").round" : "math.floor(" + formula + " + 0.5)";
  }

  /** Whether both languages have this vertex, with the same meaning. */
  static boolean canWrite(Expr expr) {
    return switch (expr.node()) {
      case Operator operator ->
          switch (operator) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, POWER -> true;
            default -> false;
          };
      case Elementary function ->
          switch (function) {
            case SQRT, EXP, LOG, SIN, COS, TAN, ASIN, ACOS, ATAN, SINH, COSH, TANH -> true;
            default -> false;
          };
      default -> !(expr.node() instanceof Call);
    };
  }

  Printer printer(Function<Variable, String> names) {
    return new Printer() {
      @Override
      protected String name(Expr expr) {
        return switch (expr.node()) {
          case Variable variable -> names.apply(variable);
          case Elementary _ -> library + super.name(expr);
          default -> real(expr.value());
        };
      }

      @Override
      protected String infix(Operator operator) {
        return switch (operator) {
          case MULTIPLY -> " * ";
          case DIVIDE -> " / ";
          case POWER -> power;
          default -> super.infix(operator);
        };
      }
    };
  }
}
