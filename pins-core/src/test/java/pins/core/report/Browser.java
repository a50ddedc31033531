package pins.core.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pins.core.data.Value;
import pins.core.format.JsonData;

/** Headless Chromium with no network, driven through the WebDriver protocol. */
final class Browser implements AutoCloseable {
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --disable-dev-shm-usage"
          + " --hide-scrollbars --window-size=1400,1300";

  private final HttpClient client =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final Process driver;
  private String address;

  /** Starts the browser, or skips the test where there is none. */
  Browser() throws IOException {
    Optional<Path> program = onPath("chromedriver");
    assumeTrue(program.isPresent() || System.getenv("CI") != null, "chromedriver is not on PATH");
    driver =
        new ProcessBuilder(program.map(Path::toString).orElse("chromedriver"), "--port=0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      address = "http://127.0.0.1:" + port(driver.inputReader()) + "/session";
      address += "/" + ((Map<?, ?>) post("", capabilities())).get("sessionId");
    } catch (RuntimeException | AssertionError e) {
      stop();
      throw e;
    }
  }

  void open(Path page) {
    post("/url", Map.of("url", page.toUri().toString()));
    settle();
  }

  /** Evaluates an expression, in which {@code chart(name)} is the figure with that title. */
  Object eval(String expression, Object... args) {
    String script =
        "const chart = (name) => [...document.querySelectorAll('figure')]"
            + ".find((figure) => figure.dataset.name === name); return "
            + expression;
    return post("/execute/sync", Map.of("script", script, "args", List.of(args)));
  }

  List<String> texts(String selector) {
    String all = "[...document.querySelectorAll(arguments[0])].map((e) => e.textContent)";
    return ((List<?>) eval(all, selector)).stream().map(String::valueOf).toList();
  }

  /** Returns the values under the cursor in a chart, one for each run. */
  List<String> readout(String chart) {
    String parts = "[...chart(arguments[0]).querySelector('.readout').childNodes]";
    return ((List<?>) eval(parts + ".map((e) => e.textContent)", chart))
        .stream().map(String::valueOf).toList();
  }

  /** Returns the ends of a chart's axes: left, right, bottom and top. */
  double[] view(String chart) {
    String text = (String) eval("chart(arguments[0]).getAttribute('aria-description')", chart);
    return Stream.of(text.substring(2).split(" to |, y "))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** Tells whether a chart has nearly this colour within two pixels of a point. */
  boolean painted(String chart, double x, double y, int rgb) {
    String script =
        """
        ((canvas, x, y, rgb) => {
          const box = canvas.getBoundingClientRect();
          const { data } = canvas.getContext("2d").getImageData(x - box.left - 2, y - box.top - 2, 5, 5);
          const near = (i) => [16, 8, 0].every((shift, k) => Math.abs(data[i + k] - ((rgb >> shift) & 255)) < 24);
          return data.some((alpha, i) => i % 4 === 3 && alpha > 150 && near(i - 3));
        })(chart(arguments[0]).querySelector("canvas"), arguments[1], arguments[2], arguments[3])
        """;
    Map<String, Object> at = moveTo(chart, x, y);
    return (Boolean) eval(script.strip(), chart, at.get("x"), at.get("y"), rgb);
  }

  void point(String chart, double x, double y) {
    act(List.of(moveTo(chart, x, y)));
  }

  void drag(String chart, double from, double to, double y) {
    act(List.of(moveTo(chart, from, y), button("Down"), moveTo(chart, to, y), button("Up")));
  }

  void doubleClick() {
    act(List.of(button("Down"), button("Up"), button("Down"), button("Up")));
  }

  /** Sets the first list or slider with this name. */
  void choose(String name, Object value) {
    eval(
        "((e) => { e.value = arguments[1]; for (const type of ['input', 'change'])"
            + " e.dispatchEvent(new Event(type)); return true; })"
            + "(document.getElementsByName(arguments[0])[0])",
        name,
        value);
    settle();
  }

  void click(String selector) {
    eval("document.querySelector(arguments[0]).click() ?? true", selector);
    settle();
  }

  /** Returns the errors and refused requests since the last call. */
  List<?> complaints() {
    return (List<?>) post("/se/log", Map.of("type", "browser"));
  }

  void screenshot(Path file) throws IOException {
    String image = (String) send(request("/screenshot").GET());
    Files.createDirectories(file.getParent());
    Files.write(file, Base64.getDecoder().decode(image));
  }

  @Override
  public void close() {
    try {
      send(request("").DELETE());
    } finally {
      stop();
    }
  }

  private void stop() {
    driver.descendants().forEach(ProcessHandle::destroy);
    driver.destroy();
    client.close();
  }

  private Map<String, Object> moveTo(String chart, double x, double y) {
    String script =
        "((e) => { e.scrollIntoView({ block: 'center' }); const box = e.getBoundingClientRect();"
            + " return [box.left, box.width, box.bottom, box.height]; })"
            + "(chart(arguments[0]).querySelector('.u-over'))";
    double[] box =
        ((List<?>) eval(script, chart))
            .stream().mapToDouble(number -> ((Number) number).doubleValue()).toArray();
    double[] view = view(chart);
    return Map.of(
        "type", "pointerMove",
        "x", Math.round(box[0] + box[1] * (x - view[0]) / (view[1] - view[0])),
        "y", Math.round(box[2] - box[3] * (y - view[2]) / (view[3] - view[2])));
  }

  private static Map<String, Object> button(String way) {
    return Map.of("type", "pointer" + way, "button", 0);
  }

  private void act(List<Map<String, Object>> steps) {
    settle();
    Map<String, Object> mouse = Map.of("type", "pointer", "id", "mouse", "actions", steps);
    post("/actions", Map.of("actions", List.of(mouse)));
    settle();
  }

  // A chart is made in the frame after its figure.
  private void settle() {
    eval("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }

  private static Map<String, Object> capabilities() {
    List<String> flags = new ArrayList<>(List.of(FLAGS.split(" ")));
    flags.add("--host-resolver-rules=MAP * ~NOTFOUND");
    if ("root".equals(System.getProperty("user.name"))) {
      flags.add("--no-sandbox");
    }
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions", Map.of("args", flags),
            "goog:loggingPrefs", Map.of("browser", "SEVERE"));
    return Map.of("capabilities", Map.of("alwaysMatch", wanted));
  }

  private static String port(BufferedReader output) {
    return output
        .lines()
        .filter(line -> line.contains("started successfully on port"))
        .map(line -> line.replaceAll("\\D", ""))
        .findFirst()
        .orElseThrow();
  }

  private static Optional<Path> onPath(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(address + path))
        .version(HttpClient.Version.HTTP_1_1)
        .timeout(Duration.ofMinutes(2));
  }

  private Object post(String path, Map<String, ?> body) {
    return send(
        request(path).POST(HttpRequest.BodyPublishers.ofString(JsonData.dump(Value.of(body)))));
  }

  private Object send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> answer =
          client.send(request.build(), HttpResponse.BodyHandlers.ofString());
      assertThat(answer.statusCode()).as("%s", answer.body()).isEqualTo(200);
      return ((Map<?, ?>) JsonData.parse(answer.body(), "answer").toPlain()).get("value");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
