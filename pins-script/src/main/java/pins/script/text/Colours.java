package pins.script.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pins.core.error.PinsException;
import pins.core.error.Spelling;

/** Colours text with the terminal's escape sequences. */
public final class Colours {
  private static final Map<String, Integer> CODES = codes();

  private Colours() {}

  /** Returns the names of the styles: {@code red}, {@code on_light_blue}, {@code bold}. */
  public static List<String> styles() {
    return List.copyOf(CODES.keySet());
  }

  /** Returns the text in these styles, or as it is where colours are not wanted. */
  public static String paint(
      String text, List<String> styles, boolean terminal, Map<String, String> environment) {
    List<String> codes = new ArrayList<>();
    for (String style : styles) {
      Integer code = CODES.get(style);
      if (code == null) {
        throw new PinsException("there is no colour or style '" + style + "'")
            .withHint(Spelling.hint(style, CODES.keySet()));
      }
      codes.add(code.toString());
    }
    boolean wanted =
        terminal
            && environment.getOrDefault("NO_COLOR", "").isEmpty()
            && !"dumb".equals(environment.get("TERM"));
    return wanted && !codes.isEmpty()
        ? "\u001b[" + String.join(";", codes) + "m" + text + "\u001b[0m"
        : text;
  }

  private static Map<String, Integer> codes() {
    Map<String, Integer> codes = new LinkedHashMap<>();
    List<String> colours =
        List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");
    for (int i = 0; i < colours.size(); i++) {
      codes.put(colours.get(i), 30 + i);
      codes.put("on_" + colours.get(i), 40 + i);
      codes.put("light_" + colours.get(i), 90 + i);
      codes.put("on_light_" + colours.get(i), 100 + i);
    }
    codes.put("bold", 1);
    codes.put("italic", 3);
    codes.put("underline", 4);
    codes.put("blink", 5);
    codes.put("swap", 7);
    return codes;
  }
}
