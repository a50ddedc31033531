package pins.core.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false", "UTF-8,true", "UTF-16LE,false", "UTF-16LE,true",
    "UTF-16BE,false", "UTF-16BE,true", "UTF-32LE,true", "windows-1252,false"
  })
  void everyEncodingAndLineEndReadsTheSame(String charset, boolean marked) {
    String clean = "# 20 °C, 5 €\n\ncafé = 1\n";
    for (String end : new String[] {"\n", "\r\n", "\r"}) {
      String saved = (marked ? "\uFEFF" : "") + clean.replace("\n", end);
      assertThat(TextFiles.decode(saved.getBytes(Charset.forName(charset)))).isEqualTo(clean);
    }
  }

  @Test
  void refusesLargeBinaryAndMissingFiles() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "PK\3\4\0\0 and more");

    assertThatThrownBy(() -> TextFiles.read(file, 4)).hasMessageContaining("limit of 4 bytes");
    assertThatThrownBy(() -> TextFiles.read(file)).hasMessageContaining("not a text file");
    assertThatThrownBy(() -> TextFiles.read(folder)).hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("b"))).hasMessageContaining("no such");
  }

  @Test
  void failedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("result.txt"), "old");

    assertThatThrownBy(() ->
            AtomicFiles.write(
                file,
                out -> {
                  out.write(new byte[1 << 20]);
                  throw new IOException("disk full");
                }))
        .hasMessage("cannot write " + file + ": disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("result.txt");
  }

  @Test
  void writeMakesFoldersFollowsLinksAndKeepsPermissions() throws IOException {
    Path file = folder.resolve("a/b/real");
    AtomicFiles.write(file, "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFiles.write(link, "new");

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new").isExecutable();
  }
}
