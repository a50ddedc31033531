package pins.build.xoptima;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the adaptor must know of a class before it has data: the Facts of pins_xoptima.hh. */
record Facts(GeneratedClass code) {
  /** The members that make up the cell, apart from the penalties. */
  private static final List<String> CELL = List.of("lagrange_target", "rhs_ode_eval", "A_sparse");

  /** The index of the control of each bound, by its label. */
  Map<String, String> bounds() {
    Map<String, String> controls = new LinkedHashMap<>();
    for (String label : labels("U")) {
      for (String member : List.of("u_check_if_admissible", "control_penalties_eval")) {
        String body = code.body(member);
        for (String first : CxxText.names("\\b" + label + "[.\\w]*\\(\\s*([\\w\\[\\]]+),", body)) {
          String control =
              first.startsWith("t")
                  ? String.join("", CxxText.names("\\b" + first + "\\s*=([^;]*);", body))
                  : first;
          CxxText.names("^\\s*U__\\[(\\d+)]\\s*$", control)
              .forEach(index -> controls.putIfAbsent(label, index));
        }
      }
    }
    return controls;
  }

  boolean unitMass() {
    return allOnes("A_sparse");
  }

  boolean continuous() {
    List<String> jumps = CxxText.results(code.body("jump_eval"));
    return IntStream.range(0, jumps.size() / 2)
        .allMatch(i ->
            jumps.contains("XR__[" + i + "]-XL__[" + i + "]")
                || jumps.contains("-XL__[" + i + "]+XR__[" + i + "]"));
  }

  /** The equations g of the controls are then u - law. Otherwise they are Hu plus penalties. */
  boolean userLaw() {
    return !CxxText.results(code.body("DgDu_sparse")).isEmpty()
        && allOnes("DgDu_sparse")
        && !statements("g_eval").equals(statements("Hu_eval"));
  }

  /** Whether the derivatives of H or g hold terms of a label besides those of its own penalty. */
  boolean tangledLabels() {
    List<String> bounds = labels("U");
    List<String> constraints = labels("1D\\w+");
    List<String> all = Stream.concat(bounds.stream(), constraints.stream()).toList();
    List<String> userFunctions =
        CxxText.names("real_type\\s+(\\w+)\\s*\\(", code.text(code.header()));
    return Stream.concat(CELL.stream(), userFunctions.stream()).anyMatch(f -> calls(f, all, ""))
        || calls("penalties_eval", bounds, "")
        || calls("control_penalties_eval", constraints, "")
        || calls("g_eval", bounds, "(?:_D_[23])?");
  }

  private List<String> labels(String kind) {
    return CxxText.names(
        "\\bPenaltyBarrier" + kind + "\\s+(\\w+)\\s*;",
        CxxText.withoutComments(code.text(code.header())));
  }

  private boolean calls(String member, List<String> labels, String suffix) {
    String call = "\\b(?:ALIAS_)?(?:" + String.join("|", labels) + ")" + suffix + "\\s*\\(";
    return !labels.isEmpty() && !CxxText.all(call, code.body(member)).isEmpty();
  }

  private boolean allOnes(String member) {
    return CxxText.results(code.body(member)).stream().allMatch("1"::equals);
  }

  /** A body's arithmetic, without its preamble and debugging code. */
  private List<String> statements(String member) {
    return CxxText.all("(?:\\bt\\d+|result__\\[[^]]*])\\s*=[^;]*;", code.body(member)).stream()
        .map(statement -> statement.group().replaceAll("\\s+", ""))
        .toList();
  }
}
