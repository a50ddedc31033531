package pins.core.library;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;

/**
 * Calls C functions through one method handle, because each further shape of call has the JVM
 * generate classes at start-up.
 *
 * <p>The 64-bit calling conventions of Linux and macOS pass the first integers and pointers in one
 * set of registers and the first doubles in another, and a function ignores the registers that it
 * has no parameter for. So one shape fits every function here. Cast the result of a function that
 * returns {@code int}, whose upper half is undefined.
 */
@SuppressWarnings("restricted")
public final class NativeCalls {
  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_DOUBLE));

  private NativeCalls() {}

  /** Calls a function of up to four integers or pointers. */
  public static long call(long function, long... arguments) {
    return callWithDouble(function, 0, arguments);
  }

  /** Calls a function that also has one double among its parameters. */
  public static long callWithDouble(long function, double real, long... arguments) {
    long[] a = Arrays.copyOf(arguments, 4);
    try {
      return (long)
          CALL.invokeExact(MemorySegment.ofAddress(function), a[0], a[1], a[2], a[3], real);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException("a native call threw a checked exception", e);
    }
  }

  /** Returns the address of a function of the C library. */
  public static long system(String name) {
    return Linker.nativeLinker().defaultLookup().find(name).orElseThrow().address();
  }

  /** Copies a C string; a null pointer gives the empty string. */
  public static String string(long address) {
    return address == 0
        ? ""
        : MemorySegment.ofAddress(address).reinterpret(Integer.MAX_VALUE).getString(0);
  }

  /** Copies a C array. */
  public static double[] doubles(long address, int count) {
    long bytes = (long) count * Double.BYTES;
    return MemorySegment.ofAddress(address).reinterpret(bytes).toArray(JAVA_DOUBLE);
  }
}
