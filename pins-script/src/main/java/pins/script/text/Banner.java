package pins.script.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws text in large capitals: the scripts' {@code figlet}. */
public final class Banner {
  private static final int HEIGHT = 5;
  private static final int WIDTH = 80;
  private static final String WORD_GAP = "  ";
  private static final Map<Integer, List<String>> FONT = readFont();

  private Banner() {}

  /** Returns the banner, wrapped between words at 80 columns. Each row ends in a line end. */
  public static String of(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    List<String> blocks = new ArrayList<>();
    for (String line : plain.toUpperCase(Locale.ROOT).lines().toList()) {
      List<String> rows = List.of();
      for (String word : line.strip().split("\\s+", -1)) {
        List<String> drawn = draw(word);
        if (!rows.isEmpty()
            && rows.getFirst().length() + WORD_GAP.length() + drawn.getFirst().length() > WIDTH) {
          blocks.add(finish(rows));
          rows = List.of();
        }
        rows = rows.isEmpty() ? drawn : join(rows, WORD_GAP, drawn);
      }
      blocks.add(finish(rows));
    }
    return String.join("\n", blocks);
  }

  private static List<String> draw(String word) {
    List<String> rows = List.of("", "", "", "", "");
    for (int letter : word.codePoints().toArray()) {
      List<String> small = List.of(" ", " ", Character.toString(letter), " ", " ");
      rows = join(rows, "", FONT.getOrDefault(letter, small));
      rows = rows.stream().map(row -> row + " ").toList();
    }
    return rows;
  }

  private static List<String> join(List<String> left, String gap, List<String> right) {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < HEIGHT; i++) {
      rows.add(left.get(i) + gap + right.get(i));
    }
    return rows;
  }

  private static String finish(List<String> rows) {
    return rows.stream().map(row -> row.stripTrailing() + "\n").collect(Collectors.joining());
  }

  // A line of the font is a character and then its five rows, with '.' for a blank.
  private static Map<Integer, List<String>> readFont() {
    Map<Integer, List<String>> font = new HashMap<>();
    for (String line : Resources.text("text/font.txt").lines().toList()) {
      List<String> rows = List.of(line.substring(2).split(" ", -1));
      font.put(line.codePointAt(0), rows.stream().map(row -> row.replace('.', ' ')).toList());
    }
    return font;
  }
}
