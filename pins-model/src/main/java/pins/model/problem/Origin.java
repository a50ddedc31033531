package pins.model.problem;

/** The place in a model where something was stated. Lines count from 1; 0 is no line. */
public record Origin(String file, int line) {

  /** For what the model leaves to its default. */
  public static final Origin NONE = new Origin("", 0);
}
