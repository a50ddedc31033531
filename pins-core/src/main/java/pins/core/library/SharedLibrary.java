package pins.core.library;

import java.lang.foreign.Arena;
import java.nio.file.Path;
import pins.core.Locations;
import pins.core.error.PinsException;

/** A loaded library. Its symbols are seen only by those that were linked against it. */
public record SharedLibrary(long handle) {
  // RTLD_NOW | RTLD_LOCAL. Bound lazily, a missing function would end the process when called.
  private static final int MODE = Locations.isMac() ? 6 : 2;
  private static final long DLOPEN = NativeCalls.system("dlopen");
  private static final long DLERROR = NativeCalls.system("dlerror");
  private static final long DLSYM = NativeCalls.system("dlsym");

  /** Loads a file, which must not change from then on. The error is the loader's own message. */
  public static SharedLibrary open(Path file) {
    try (Arena arena = Arena.ofConfined()) {
      long handle = NativeCalls.call(DLOPEN, arena.allocateFrom(file.toString()).address(), MODE);
      if (handle == 0) {
        throw new PinsException(NativeCalls.string(NativeCalls.call(DLERROR)));
      }
      return new SharedLibrary(handle);
    }
  }

  /** Returns the address of a symbol, or 0. */
  public long find(String symbol) {
    try (Arena arena = Arena.ofConfined()) {
      return NativeCalls.call(DLSYM, handle, arena.allocateFrom(symbol).address());
    }
  }

  void close() {
    NativeCalls.call(NativeCalls.system("dlclose"), handle);
  }
}
