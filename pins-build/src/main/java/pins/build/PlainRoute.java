package pins.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import pins.build.compile.Folders;
import pins.build.compile.Plan;
import pins.build.compile.Unit;
import pins.build.compile.Workshop;
import pins.build.emit.Quoting;
import pins.build.emit.Sources;
import pins.build.project.BuildSettings;
import pins.core.error.PinsException;
import pins.core.file.TextFiles;

/** Sources that fill in a pins_problem themselves, be they generated or written by hand. */
final class PlainRoute implements SourceRoute {
  private static final int FIRST_LINE_BYTES = 32;

  @Override
  public boolean claims(Project project) {
    return true;
  }

  @Override
  public Plan plan(Project project, Workshop workshop) {
    return plan(project.sourceFolder(), workshop);
  }

  static Plan plan(Path folder, Workshop workshop) {
    BuildSettings settings = BuildSettings.read(folder);
    List<Path> userFolders = settings.paths("user_code", folder);
    List<Path> userFiles =
        userFolders.stream()
            .flatMap(user -> Folders.filesUnder(user).stream())
            .filter(Unit::isSource)
            .toList();
    Path mechatronix = workshop.runtime().resolve("xoptima");
    List<Unit> units = new ArrayList<>();
    for (Path file : userFiles) {
      List<String> flags = flags(file, settings, folder);
      flags.add("-I" + folder.toAbsolutePath());
      flags.add("-I" + mechatronix.resolve("include"));
      userFolders.forEach(user -> flags.add("-I" + user));
      units.add(unit(file, flags, workshop));
    }

    List<Path> own = new ArrayList<>(Folders.filesIn(folder));
    // The slowest files start first: the kernels, then the largest.
    own.sort(
        Comparator.comparingLong(
            file -> isKernels(file) ? Long.MIN_VALUE : -file.toFile().length()));
    for (Path file : own.stream().filter(Unit::isSource).toList()) {
      units.add(
          isKernels(file)
              ? new Unit(file, List.of(), true)
              : unit(file, flags(file, settings, folder), workshop));
    }
    return new Plan(units, settings.linkFlags(folder));
  }

  /** Compilers read no UTF-16, so they get a decoded copy that names the original in errors. */
  private static Unit unit(Path file, List<String> flags, Workshop workshop) {
    if (start(file).indexOf(0) < 0) {
      return new Unit(file, flags, false);
    }
    String name = String.valueOf(file.getFileName());
    String text = "#line 1 " + Quoting.string(file.toString()) + "\n" + TextFiles.read(file);
    List<String> nearOriginal = new ArrayList<>(flags);
    nearOriginal.add("-iquote" + file.resolveSibling(""));
    return new Unit(workshop.folder(Map.of(name, text)).resolve(name), nearOriginal, false);
  }

  private static boolean isKernels(Path file) {
    return start(file).startsWith("#define PINS_STATES") && file.toString().endsWith("kernels.c");
  }

  private static List<String> flags(Path file, BuildSettings settings, Path folder) {
    List<String> flags = new ArrayList<>(Sources.flagsFor(start(file)));
    if (flags.isEmpty() && !Unit.isCxx(file)) {
      // People expect M_PI and POSIX, which strict C11 hides.
      flags.add("-std=gnu11");
    }
    flags.addAll(settings.compileFlags(Unit.isCxx(file), folder));
    return flags;
  }

  private static String start(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(FIRST_LINE_BYTES), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw PinsException.io("read", file, e);
    }
  }
}
