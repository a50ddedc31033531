package pins.build;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pins.build.compile.Cache;
import pins.build.compile.Digest;
import pins.build.compile.Folders;
import pins.build.usercode.UserSources;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.PinsException;
import pins.core.file.TextFiles;
import pins.core.format.JsonData;
import pins.model.ModelReader;

/**
 * The cache's note of what one model gave, which spares the next solve the reading of it. A note
 * holds while the model, the files that it read, its user code and pins itself are the same.
 */
final class ModelNote {
  private static final String FILE = "model.json";

  private final Cache cache;
  private final Path model;
  private final List<String> circumstances;

  /** Taken before the model is read. Empty if it cannot be told what the model depends on. */
  private final Optional<String> key;

  /** The note also holds only while the texts in {@code circumstances} are the same. */
  ModelNote(Cache cache, Path model, List<String> circumstances) {
    this.cache = cache;
    this.model = model;
    this.circumstances = circumstances;
    this.key = keyNow();
  }

  /** What the model gave last time, if it would give the same now. Its remarks are repeated. */
  Optional<Translation> recall(BuildListener listener) {
    if (key.isEmpty() || !cache.has(key.get(), List.of(FILE))) {
      return Optional.empty();
    }
    try {
      if (JsonData.parse(Files.readString(cache.path(key.get()).resolve(FILE)), FILE)
              instanceof Container note
          && note.entries().get("name") instanceof Value.Text(String name)
          && note.entries().get("sources") instanceof Value.Text(String sources)
          && note.entries().get("data") instanceof Container data
          && note.entries().get("inputs") instanceof Container inputs
          && inputs.toMap().equals(digests(textsNow(inputs)))
          && cache.has(sources, texts(note, "files"))) {
        texts(note, "remarks").forEach(listener::step);
        return Optional.of(new Translation(name, cache.path(sources), data));
      }
      return Optional.empty();
    } catch (IOException | PinsException e) {
      // The note is damaged or an input has gone. Reading the model mends that, or reports it.
      return Optional.empty();
    }
  }

  /** Notes what the model gave, unless more than the note's checks could change that. */
  void keep(Generation generation, Translation translation) {
    // A warning may be about a file that is missing. And what a file in another folder reads is
    // looked for in two places, so a new file could take the place of an input.
    if (key.isEmpty()
        || !generation.warnings().isEmpty()
        || generation.inputs().keySet().stream().map(f -> f.resolveSibling("")).distinct().count()
            > 1
        || !key.equals(keyNow())) {
      return;
    }
    List<String> files =
        Folders.filesIn(translation.sources()).stream()
            .map(file -> String.valueOf(file.getFileName()))
            .toList();
    Container note =
        Container.of(
            Map.of(
                "name", translation.name(),
                "sources", String.valueOf(translation.sources().getFileName()),
                "files", files,
                "data", translation.data(),
                "inputs", digests(generation.inputs()),
                "remarks", generation.notes()));
    String text = JsonData.dump(note);
    // JSON cannot hold every number.
    if (JsonData.parse(text, FILE).equals(note)) {
      write(key.get(), text);
    }
  }

  private void write(String name, String text) {
    try {
      var _ =
          cache.make(folder -> {
            Files.writeString(folder.resolve(FILE), text);
            return name;
          });
    } catch (PinsException _) {
      // A cache that cannot be written may still hold the library.
    }
  }

  private Optional<String> keyNow() {
    // Remarks and generated comments name the model as it is seen from the current folder.
    Digest digest = new Digest().add(Path.of("").toAbsolutePath().toString()).add(model.toString());
    digest.add(circumstances).add(Runtime.version().toString());
    try {
      for (Class<?> module : List.of(Container.class, ModelReader.class, Builder.class)) {
        Path code = Path.of(module.getProtectionDomain().getCodeSource().getLocation().toURI());
        digest.addStamp(code);
        Folders.filesUnder(code).forEach(digest::addStamp);
      }
      return Optional.of(UserSources.addTo(digest, model.toAbsolutePath().normalize()).hex());
    } catch (URISyntaxException | PinsException e) {
      return Optional.empty();
    }
  }

  private static Map<Path, String> textsNow(Container inputs) {
    Map<Path, String> texts = new LinkedHashMap<>();
    inputs.entries().keySet().stream()
        .map(Path::of)
        .filter(Files::isRegularFile)
        .forEach(file -> texts.put(file, TextFiles.read(file)));
    return texts;
  }

  private static Map<String, String> digests(Map<Path, String> texts) {
    Map<String, String> digests = new LinkedHashMap<>();
    texts.forEach((file, text) -> digests.put(file.toString(), new Digest().add(text).hex()));
    return digests;
  }

  private static List<String> texts(Container note, String name) {
    return note.entries().get(name) instanceof Value.Items(List<Value> items)
        ? items.stream().map(item -> String.valueOf(item.toPlain())).toList()
        : List.of();
  }
}
