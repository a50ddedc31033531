package pins.script.mruby;

import java.util.Arrays;
import org.jcodings.specific.UTF8Encoding;
import org.jruby.RubyString;
import org.jruby.runtime.ThreadContext;
import org.jruby.util.ByteList;

/** A string's bytes, and a zero after them. */
final class StringView extends View {
  StringView(Heap heap, Cell cell) {
    super(heap, cell);
  }

  static RubyString newString(ThreadContext context, byte[] bytes) {
    return RubyString.newString(context.runtime, new ByteList(bytes, UTF8Encoding.INSTANCE, false));
  }

  /** Sets the length. Bytes that C has already written past the old end become part of it. */
  void resize(Frame frame, int length) {
    settle(frame);
    RubyString string = string(frame);
    int old = length(frame);
    byte[] bytes = Arrays.copyOf(string.getBytes(), length);
    if (snapshot != null && snapshot.length == old && length > old) {
      int written = (int) Math.min(length, capacity()) - old;
      System.arraycopy(Memory.bytes(buffer + old, written), 0, bytes, old, written);
    }
    replace(string, bytes);
    if (snapshot != null) {
      open(frame, 0);
    }
  }

  @Override
  int length(Frame frame) {
    return string(frame).getByteList().length();
  }

  @Override
  int fill(Frame frame, int room) {
    byte[] bytes = string(frame).getBytes();
    reserve(Math.max(room, bytes.length) + 1L);
    Memory.setBytes(buffer, bytes);
    Memory.setBytes(buffer + bytes.length, new byte[1]);
    return bytes.length;
  }

  @Override
  void carryBack(Frame frame, byte[] before, byte[] after) {
    RubyString string = string(frame);
    byte[] bytes = string.getBytes();
    for (int i = 0; i < Math.min(bytes.length, after.length); i++) {
      bytes[i] = before[i] == after[i] ? bytes[i] : after[i];
    }
    replace(string, bytes);
  }

  private static void replace(RubyString string, byte[] bytes) {
    string.modify();
    string.getByteList().replace(bytes);
    string.clearCodeRange();
  }

  private RubyString string(Frame frame) {
    return (RubyString) heap.objectOf(frame, cell);
  }
}
