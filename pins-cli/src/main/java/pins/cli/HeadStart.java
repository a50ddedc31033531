package pins.cli;

import java.util.TimeZone;
import pins.core.format.JsonData;
import pins.core.solver.Solver;

/** Work that every solve needs and no argument affects, done while another core is idle. */
final class HeadStart {
  private HeadStart() {}

  static void begin() {
    Thread.ofPlatform()
        .daemon()
        // A fault comes again, and is reported, when the work is needed.
        .uncaughtExceptionHandler((_, _) -> {})
        .start(() -> {
          // Loads the JSON reader, for the note of the model.
          var _ = JsonData.parse("{}", "");
          Solver.prepare();
          // The date in a result file has the JVM load its table of time zones.
          var _ = TimeZone.getDefault();
        });
  }
}
