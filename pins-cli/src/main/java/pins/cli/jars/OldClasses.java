package pins.cli.jars;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import pins.core.file.AtomicFiles;

/**
 * Raises class files from before Java 6 to that version, which adds stack maps and changes no
 * behaviour. JDK 25 keeps a class without them out of its ahead-of-time cache, and with it every
 * class that extends it.
 */
public final class OldClasses {
  private static final int VERSION_OFFSET = 6;

  /** The Apache License asks for this in what is passed on with changes. */
  static final String NOTICE_FILE = "META-INF/CHANGED-BY-PINS.txt";

  private static final String NOTICE =
      """
      The build of pins has raised the class files in this jar to the format of Java 6.
      The code is otherwise that of its authors, and stays under their licence.
      """;

  private OldClasses() {}

  /** Rewrites each named jar in place. */
  public static void main(String[] jars) {
    for (String jar : jars) {
      AtomicFiles.write(Path.of(jar), out -> copyRaised(Path.of(jar), out));
    }
  }

  private static void copyRaised(Path jar, OutputStream target) throws IOException {
    try (ZipFile old = new ZipFile(jar.toFile());
        URLClassLoader types = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
        ZipOutputStream out = new ZipOutputStream(target)) {
      for (ZipEntry entry : Collections.list(old.entries())) {
        byte[] bytes = old.getInputStream(entry).readAllBytes();
        ZipEntry copy = new ZipEntry(entry.getName());
        copy.setTime(entry.getTime());
        out.putNextEntry(copy);
        out.write(entry.getName().endsWith(".class") ? raised(bytes, types) : bytes);
      }
      if (old.getEntry(NOTICE_FILE) == null) {
        ZipEntry notice = new ZipEntry(NOTICE_FILE);
        notice.setTime(old.entries().nextElement().getTime());
        out.putNextEntry(notice);
        out.write(NOTICE.getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  private static byte[] raised(byte[] bytes, ClassLoader types) {
    ClassReader reader = new ClassReader(bytes);
    if (reader.readShort(VERSION_OFFSET) >= Opcodes.V1_6) {
      return bytes;
    }
    ClassWriter writer =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          @Override
          protected ClassLoader getClassLoader() {
            return types;
          }
        };
    try {
      reader.accept(new Raiser(writer), 0);
      return writer.toByteArray();
    } catch (TypeNotPresentException | NoClassDefFoundError e) {
      // Its stack maps name a library that is not here, such as LuaJ's optional BCEL.
      return bytes;
    }
  }

  private static final class Raiser extends ClassVisitor {
    Raiser(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visit(
        int version, int access, String name, String signature, String parent, String[] faces) {
      super.visit(Opcodes.V1_6, access, name, signature, parent, faces);
    }

    // Stack maps cannot describe the subroutines that old compilers made of finally blocks.
    @Override
    public MethodVisitor visitMethod(
        int access, String name, String type, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, type, signature, exceptions);
      return new JSRInlinerAdapter(next, access, name, type, signature, exceptions);
    }
  }
}
