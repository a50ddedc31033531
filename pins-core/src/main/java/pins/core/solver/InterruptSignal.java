package pins.core.solver;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * SIGINT, through {@code sun.misc.Signal}. The JDK exports that class and has no replacement, but
 * javac answers its name with a warning that cannot be suppressed: hence the reflection.
 */
final class InterruptSignal {
  private final Method handle;
  private final Object signal;
  private final Object handler;
  private @Nullable Object previous;

  InterruptSignal(Runnable action) {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      handle = signalType.getMethod("handle", signalType, handlerType);
      signal = signalType.getConstructor(String.class).newInstance("INT");
      handler =
          Proxy.newProxyInstance(
              InterruptSignal.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (_, method, arguments) -> {
                if (method.getDeclaringClass() == Object.class) {
                  return method.invoke(action, arguments);
                }
                action.run();
                return null;
              });
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java runtime lacks the module jdk.unsupported", e);
    }
  }

  void take() {
    previous = install(handler);
  }

  void giveBack() {
    if (previous != null) {
      install(previous);
    }
  }

  private @Nullable Object install(Object next) {
    try {
      return handle.invoke(null, signal, next);
    } catch (InvocationTargetException e) {
      // Under -Xrs the JVM leaves the signal to the system, which ends the process.
      return null;
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot handle signals", e);
    }
  }
}
