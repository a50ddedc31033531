package pins.cli.jars;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.Globals;
import picocli.CommandLine;

class OldClassesTest {
  private static final int JAVA_6 = 50;
  private static final int JAVA_7 = 51;

  @ParameterizedTest
  @ValueSource(classes = {CommandLine.class, Globals.class})
  void raisedJarPassesTheVerifierOfStackMaps(Class<?> landmark, @TempDir Path folder)
      throws Exception {
    Path original = Path.of(landmark.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar = Files.copy(original, folder.resolve("raised.jar"));
    OldClasses.main(new String[] {jar.toString(), jar.toString()});

    try (ZipFile before = new ZipFile(original.toFile());
        ZipFile after = new ZipFile(jar.toFile())) {
      assertThat(after.stream().map(ZipEntry::getName))
          .startsWith(before.stream().map(ZipEntry::getName).toArray(String[]::new))
          .endsWith(OldClasses.NOTICE_FILE)
          .hasSize(before.size() + 1);
      ClassLoader strict = new StrictLoader(after);
      for (ZipEntry entry : Collections.list(after.entries())) {
        // LuaJ's compiler to bytecode and its tools need BCEL, which pins does not have.
        if (entry.getName().matches("(picocli|org/luaj/vm2)/(?!luajc/).*\\.class")) {
          // Listing the methods links the class, which verifies it.
          strict.loadClass(entry.getName().replace(".class", "").replace('/', '.')).getMethods();
        }
      }
    }
  }

  /** Presents classes as of Java 7, since for Java 6 the JVM forgives wrong stack maps. */
  private static final class StrictLoader extends ClassLoader {
    private final ZipFile jar;

    StrictLoader(ZipFile jar) {
      super(getPlatformClassLoader());
      this.jar = jar;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      ZipEntry entry = jar.getEntry(name.replace('.', '/') + ".class");
      if (entry == null) {
        throw new ClassNotFoundException(name);
      }
      try {
        ByteBuffer bytes = ByteBuffer.wrap(jar.getInputStream(entry).readAllBytes());
        assertThat((int) bytes.getShort(6)).as(name).isEqualTo(JAVA_6);
        return defineClass(name, bytes.putShort(6, (short) JAVA_7), null);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
