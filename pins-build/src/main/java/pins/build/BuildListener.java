package pins.build;

import pins.core.error.Diagnostic;

/** Hears what a build is doing, on the thread that started it. */
public interface BuildListener {

  /** Hears nothing. */
  BuildListener SILENT =
      new BuildListener() {
        @Override
        public void step(String line) {}

        @Override
        public void warn(Diagnostic warning) {}
      };

  /** A line of progress. A build with nothing to do has none. */
  void step(String line);

  /** Something that the user should know, and that does not stop the build. */
  void warn(Diagnostic warning);
}
