package pins.build.emit;

/**
 * A local variable of a generated function.
 *
 * @param input the C expression that it copies, or empty when a statement computes it
 */
record Local(String name, Term.Type type, String input) {

  String declaration(String value) {
    return "const " + type.declared() + " " + name + " = " + value + ";";
  }
}
