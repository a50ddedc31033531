package pins.script.mruby;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;
import pins.core.library.NativeCalls;

/** C's memory, by address. */
@SuppressWarnings("restricted")
final class Memory {
  private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
  private static final long CALLOC = NativeCalls.system("calloc");
  private static final long FREE = NativeCalls.system("free");

  private Memory() {}

  /** Returns zeros. */
  static long allocate(long bytes) {
    long address = NativeCalls.call(CALLOC, 1, bytes);
    if (address == 0) {
      throw new OutOfMemoryError("no room for " + bytes + " bytes of a gem's");
    }
    return address;
  }

  static void free(long address) {
    NativeCalls.call(FREE, address);
  }

  static long getLong(long address) {
    return ALL.get(JAVA_LONG_UNALIGNED, address);
  }

  static void setLong(long address, long value) {
    ALL.set(JAVA_LONG_UNALIGNED, address, value);
  }

  static int getInt(long address) {
    return ALL.get(JAVA_INT_UNALIGNED, address);
  }

  static void setInt(long address, int value) {
    ALL.set(JAVA_INT_UNALIGNED, address, value);
  }

  /** Returns a copy, which for a null pointer has only zeros. */
  static byte[] bytes(long address, int count) {
    byte[] bytes = new byte[count];
    if (address != 0) {
      MemorySegment.copy(ALL, JAVA_BYTE, address, bytes, 0, count);
    }
    return bytes;
  }

  static void setBytes(long address, byte[] bytes) {
    MemorySegment.copy(bytes, 0, ALL, JAVA_BYTE, address, bytes.length);
  }

  /** Tells whether the bytes at an address are these. */
  static boolean holds(long address, byte[] bytes) {
    return ALL.asSlice(address, bytes.length).mismatch(MemorySegment.ofArray(bytes)) < 0;
  }
}
