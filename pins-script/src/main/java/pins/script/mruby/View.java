package pins.script.mruby;

import org.jspecify.annotations.Nullable;

/**
 * The copy of a string or an array that {@code RSTRING_PTR} or {@code RARRAY_PTR} points to. What C
 * writes there reaches the object when that is next handed over, and when the method returns.
 */
abstract sealed class View permits StringView, ArrayView {
  final Heap heap;
  final Cell cell;
  long buffer;
  private long capacity;

  /** The buffer as Java last left it, while a running method has it. */
  byte @Nullable [] snapshot;

  View(Heap heap, Cell cell) {
    this.heap = heap;
    this.cell = cell;
  }

  /** Returns the object's length. */
  abstract int length(Frame frame);

  /** Copies the object to the buffer, and returns the number of bytes that stand for it. */
  abstract int fill(Frame frame, int room);

  /** Gives the object whatever differs between two states of the buffer. */
  abstract void carryBack(Frame frame, byte[] before, byte[] after);

  final void updateLength(Frame frame) {
    int length = length(frame);
    if (length != Memory.getLong(cell.address + Cell.LENGTH)) {
      Memory.setLong(cell.address + Cell.LENGTH, length);
      Memory.setLong(cell.address + Cell.VIEW, 0);
    }
  }

  /** Brings the buffer up to date, with at least this much room. */
  final void open(Frame frame, int room) {
    settle(frame);
    if (snapshot == null) {
      frame.views.add(this);
    }
    snapshot = null;
    int size = fill(frame, room);
    snapshot = Memory.bytes(buffer, size);
    updateLength(frame);
    Memory.setLong(cell.address + Cell.VIEW, buffer);
  }

  /** Carries C's changes back, and has C ask again before it next reads. */
  final void settle(Frame frame) {
    byte[] before = snapshot;
    Memory.setLong(cell.address + Cell.VIEW, 0);
    if (before != null && !Memory.holds(buffer, before)) {
      byte[] after = Memory.bytes(buffer, before.length);
      snapshot = after;
      carryBack(frame, before, after);
    }
  }

  /** Stops watching. The buffer stays, since a gem may keep the pointer along with the object. */
  final void close() {
    snapshot = null;
    Memory.setLong(cell.address + Cell.VIEW, 0);
  }

  final long capacity() {
    return capacity;
  }

  final void reserve(long bytes) {
    if (bytes > capacity) {
      long larger = Memory.allocate(bytes);
      free();
      buffer = larger;
      capacity = bytes;
      heap.allocated(bytes);
    }
  }

  final void free() {
    Memory.free(buffer);
  }
}
