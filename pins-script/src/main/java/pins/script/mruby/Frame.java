package pins.script.mruby;

import java.util.ArrayList;
import java.util.List;
import org.jruby.runtime.ThreadContext;
import org.jruby.runtime.builtin.IRubyObject;
import org.jspecify.annotations.Nullable;

/** One call from Ruby into C, while it runs. */
final class Frame {
  final ThreadContext context;
  final List<View> views = new ArrayList<>(0);
  private final List<IRubyObject> kept = new ArrayList<>();
  private final long number;

  /** What Ruby threw, while C jumps back to the start of the call. */
  @Nullable Throwable thrown;

  Frame(ThreadContext context, long number) {
    this.context = context;
    this.number = number;
  }

  /** Keeps a cell's object alive until the call ends. */
  void keep(Cell cell, IRubyObject object) {
    if (cell.keptBy != number) {
      cell.keptBy = number;
      kept.add(object);
    }
  }

  /** Lets go of the objects. */
  void end() {
    kept.clear();
  }
}
