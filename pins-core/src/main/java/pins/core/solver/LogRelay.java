package pins.core.solver;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import pins.core.library.NativeCalls;
import pins.core.library.NativeProcess;

/**
 * Carries the log of one native call to a listener. All handles share one callback, which finds its
 * relay by the thread: a callback that held its solver would keep it from being collected.
 */
final class LogRelay {
  private static final ThreadLocal<@Nullable LogRelay> CURRENT = new ThreadLocal<>();
  private static final long CALLBACK = makeCallback();

  private final SolverListener listener;
  private final Runnable cancel;
  private @Nullable Throwable failure;

  LogRelay(SolverListener listener, Runnable cancel) {
    this.listener = listener;
    this.cancel = cancel;
  }

  /** Returns the address of a {@code pins_log_fn}. */
  static long callback() {
    return CALLBACK;
  }

  /** Makes the call, then throws what the listener threw during it. */
  int during(IntSupplier call) {
    LogRelay outer = CURRENT.get();
    CURRENT.set(this);
    int status;
    try {
      status = call.getAsInt();
    } finally {
      CURRENT.set(outer);
      NativeProcess.flushOutput();
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
    }
    return status;
  }

  // An exception that left this method would end the JVM.
  @SuppressWarnings({"UnusedMethod", "UnusedVariable"})
  private static void log(long context, long line) {
    LogRelay relay = CURRENT.get();
    if (relay != null && relay.failure == null) {
      try {
        NativeProcess.flushOutput();
        relay.listener.log(NativeCalls.string(line));
      } catch (Throwable e) {
        relay.failure = e;
        relay.cancel.run();
      }
    }
  }

  @SuppressWarnings("restricted")
  private static long makeCallback() {
    FunctionDescriptor shape = FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG);
    try {
      MethodHandle log =
          MethodHandles.lookup().findStatic(LogRelay.class, "log", shape.toMethodType());
      return Linker.nativeLinker().upcallStub(log, shape, Arena.global()).address();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the log callback is missing", e);
    }
  }
}
