package pins.build.emit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A generated function. A long one is cut into parts, since a compiler's time grows faster than a
 * function's length, and parts compile side by side. They hand values on in the array `kept`.
 */
record Routine(String name, String comment, Signature signature, List<Statement> statements) {
  static final String PREFIX = "pins_model_";

  private static final int PART_COST = 1200;
  private static final int MOST_KEPT_ON_STACK = 2048;

  /** The function's text, and that of the parts that it calls. */
  record Text(String main, List<String> parts) {}

  int cost() {
    return statements.stream().mapToInt(Statement::cost).sum();
  }

  String head() {
    return "void " + PREFIX + name + "(" + signature.parameters() + ")";
  }

  Text write() {
    String start = Quoting.comment(comment) + "\n";
    List<List<Statement>> parts = cut();
    if (parts.size() == 1) {
      return new Text(start + define(head(), lines(statements, Map.of(), Set.of())), List.of());
    }
    Map<Local, Integer> lastPart = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      for (Statement statement : parts.get(i)) {
        for (Local local : statement.uses()) {
          lastPart.put(local, i);
        }
      }
    }
    Map<Local, Integer> slots = new HashMap<>();
    BitSet taken = new BitSet();
    int size = 1;
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      int part = i;
      Set<Local> handedOn = new HashSet<>();
      for (Local local : parts.get(i).stream().flatMap(each -> each.defines().stream()).toList()) {
        if (lastPart.getOrDefault(local, part) > part) {
          int slot = taken.nextClearBit(0);
          taken.set(slot);
          slots.put(local, slot);
          handedOn.add(local);
        }
      }
      size = Math.max(size, taken.length());
      texts.add(define(partHead(i), lines(parts.get(i), slots, handedOn)));
      for (Local local : List.copyOf(slots.keySet())) {
        if (lastPart.getOrDefault(local, part) == part) {
          taken.clear(Objects.requireNonNull(slots.remove(local)));
        }
      }
    }
    String declarations =
        IntStream.range(0, parts.size())
            .mapToObj(i -> partHead(i) + ";\n")
            .collect(Collectors.joining());
    return new Text(declarations + "\n" + start + define(head(), calls(parts.size(), size)), texts);
  }

  private List<List<Statement>> cut() {
    int cost = cost();
    int share = Math.ceilDiv(cost, Math.max(1, Math.round((float) cost / PART_COST)));
    List<List<Statement>> parts = new ArrayList<>(List.of(new ArrayList<>()));
    int filled = 0;
    for (Statement statement : statements) {
      if (filled >= share) {
        parts.add(new ArrayList<>());
        filled = 0;
      }
      parts.getLast().add(statement);
      filled += statement.cost();
    }
    return parts;
  }

  private String partName(int index) {
    return PREFIX + name + "_part" + (index + 1);
  }

  private String partHead(int index) {
    return "void "
        + partName(index)
        + "("
        + signature.parameters()
        + ",\n    pins_vec *restrict kept)";
  }

  private List<String> calls(int parts, int size) {
    List<String> lines = new ArrayList<>();
    boolean onStack = size <= MOST_KEPT_ON_STACK;
    if (onStack) {
      lines.add("pins_vec kept[" + size + "];");
    } else {
      lines.add("/* Too large for the stack of a thread. */");
      lines.add("pins_vec *kept = aligned_alloc(sizeof *kept, " + size + " * sizeof *kept);");
      lines.add("if (kept == NULL) {");
      lines.add("  pins_env_fail(" + signature.env() + ", \"out of memory\");");
      lines.add("  return;");
      lines.add("}");
    }
    for (int i = 0; i < parts; i++) {
      lines.add(partName(i) + "(" + String.join(", ", signature.names()) + ", kept);");
    }
    if (!onStack) {
      lines.add("free(kept);");
    }
    return lines;
  }

  /** Each input is loaded just before its first use, which keeps registers free until then. */
  private static List<String> lines(
      List<Statement> part, Map<Local, Integer> slots, Set<Local> handedOn) {
    List<String> lines = new ArrayList<>();
    Set<Local> known = new HashSet<>();
    for (Statement statement : part) {
      for (Local local : statement.uses()) {
        if (known.add(local)) {
          String cast = local.type() == Term.Type.MASK ? "(pins_mask)" : "";
          String kept = cast + "kept[" + slots.get(local) + "]";
          lines.add(local.declaration(local.input().isEmpty() ? kept : local.input()));
        }
      }
      lines.add(statement.text());
      for (Local local : statement.defines()) {
        known.add(local);
        if (handedOn.contains(local)) {
          String cast = local.type() == Term.Type.MASK ? "(pins_vec)" : "";
          lines.add("kept[" + slots.get(local) + "] = " + cast + local.name() + ";");
        }
      }
    }
    return lines;
  }

  private static String define(String head, List<String> lines) {
    return lines.stream()
        .map(line -> "  " + line + "\n")
        .collect(Collectors.joining("", head + " {\n", "}\n"));
  }
}
