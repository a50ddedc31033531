package pins.script.mruby;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jruby.runtime.builtin.IRubyObject;
import org.jspecify.annotations.Nullable;

/** The {@code struct RData} that stands for a Ruby object in C. Cells of one object are equal. */
final class Cell extends WeakReference<IRubyObject> {
  static final int STATE = 0;
  static final int TAG = 8;
  static final int LENGTH = 24;
  static final int VIEW = 32;
  static final int DATA_TYPE = 40;
  static final int BYTES = 80;

  private final int hash;
  long address;

  /** The number of the last frame that keeps the object alive. */
  long keptBy;

  @Nullable View view;

  Cell(IRubyObject object, @Nullable ReferenceQueue<IRubyObject> dead) {
    super(object, dead);
    this.hash = System.identityHashCode(object);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    IRubyObject object = get();
    return this == other || (object != null && other instanceof Cell cell && cell.refersTo(object));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
