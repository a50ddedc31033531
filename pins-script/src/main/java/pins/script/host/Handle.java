package pins.script.host;

/** What stands behind a script's solver. Scripts hold it but cannot look inside. */
public interface Handle {
  /** Frees what it holds. */
  void close();
}
