package pins.core.sweep;

/** Those who solve a sweep's batches: local threads, or a cluster. */
public interface Crew extends AutoCloseable {
  /** Returns how many batches can be solved at once just now. */
  int size();

  /** Takes and solves batches until the agenda has none. Up to {@link #size} threads call it. */
  void work(Rules rules, Agenda agenda);

  @Override
  void close();
}
