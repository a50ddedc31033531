package pins.script.mruby;

import static pins.script.mruby.Heap.VALUE_BYTES;

import java.util.Arrays;
import org.jruby.RubyArray;
import org.jruby.runtime.builtin.IRubyObject;

/** An array's elements, as {@code mrb_value}s. */
final class ArrayView extends View {
  /** An {@code mrb_value} ends in padding, which C may fill with anything. */
  private static final int USED_BYTES = 12;

  private static final int MOST_ELEMENTS = Integer.MAX_VALUE / VALUE_BYTES;

  ArrayView(Heap heap, Cell cell) {
    super(heap, cell);
  }

  /** Returns one element, at a cost that does not grow with the array. */
  IRubyObject get(Frame frame, long index) {
    int slot = slot(frame, index);
    if (slot >= 0 && snapshot != null) {
      byte[] now = Memory.bytes(buffer + slot, USED_BYTES);
      if (!Arrays.equals(now, 0, USED_BYTES, snapshot, slot, slot + USED_BYTES)) {
        return heap.read(frame, buffer + slot);
      }
    }
    return array(frame).entry(index);
  }

  /** Sets one element, in the buffer too. */
  void set(Frame frame, long index, IRubyObject element) {
    array(frame).store(frame.context, index, element);
    int slot = slot(frame, index);
    if (slot >= 0) {
      heap.write(frame, buffer + slot, element);
      if (snapshot != null) {
        System.arraycopy(Memory.bytes(buffer + slot, VALUE_BYTES), 0, snapshot, slot, VALUE_BYTES);
      }
    }
  }

  @Override
  int length(Frame frame) {
    return array(frame).size();
  }

  @Override
  int fill(Frame frame, int room) {
    RubyArray<?> array = array(frame);
    int length = array.size();
    if (length > MOST_ELEMENTS) {
      throw frame.context.runtime.newRangeError(
          "RARRAY_PTR takes an array of at most " + MOST_ELEMENTS + " elements");
    }
    reserve((length + 1L) * VALUE_BYTES);
    for (int i = 0; i < length; i++) {
      heap.write(frame, buffer + (long) i * VALUE_BYTES, array.entry(i));
    }
    return length * VALUE_BYTES;
  }

  @Override
  void carryBack(Frame frame, byte[] before, byte[] after) {
    RubyArray<?> array = array(frame);
    for (int i = 0; i < Math.min(array.size(), after.length / VALUE_BYTES); i++) {
      int slot = i * VALUE_BYTES;
      if (!Arrays.equals(before, slot, slot + USED_BYTES, after, slot, slot + USED_BYTES)) {
        array.store(frame.context, i, heap.read(frame, buffer + slot));
      }
    }
  }

  /** Returns where an element lies in the watched buffer, or -1. */
  private int slot(Frame frame, long index) {
    long place = index < 0 ? index + length(frame) : index;
    return snapshot != null && place >= 0 && place < snapshot.length / VALUE_BYTES
        ? (int) place * VALUE_BYTES
        : -1;
  }

  private RubyArray<?> array(Frame frame) {
    return (RubyArray<?>) heap.objectOf(frame, cell);
  }
}
