package pins.core.error;

/** The user pressed Ctrl-C during a solve. The command ends with exit code 130. */
public final class CancelledException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the exception. */
  public CancelledException() {
    super("interrupted");
  }
}
