package org.espalier.workflows.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a command's output goes, and what it leaves alone. */
class DestinationTest {
  @TempDir Path folder;
  private Shell shell;
  private Path source;

  @BeforeEach
  void open() {
    shell = new Shell(folder, Toys.catalogue());
    source = shell.file("in.txt", "one\n");
  }

  private Shell.Exit shout(Object target) {
    return shell.command("shout", "--source", source, "--out", target);
  }

  @Test
  void everyNameOfStandardOutputWritesThroughIt() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("/dev/stdout"));
    for (Object name : List.of("/dev/stdout", "/dev/fd/1", link)) {
      assertThat(shout(name).out()).isEqualTo("ONE\n");
    }
    assertThat(shout("/dev/stderr").err()).startsWith("ONE\n");
  }

  @Test
  void anExistingFileKeepsItsModeAndItsLinks() throws IOException {
    Path file = shell.file("private.txt", "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
    shout(link);
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("ONE");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aLinkToAFileThatIsNotThereYetMakesThatFile() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("later.txt"));
    shout(link);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("later.txt")).hasContent("ONE");
  }

  @Test
  void anInputIsRecognisedBehindALinkedFolder() throws IOException {
    Path inner = Files.createDirectories(folder.resolve("a/b"));
    Path link = Files.createSymbolicLink(inner.resolve("up"), folder.resolve("a"));
    assertThat(shout(link.resolve("../in.txt")).err()).contains("also an input");
    assertThat(source).hasContent("one");
  }

  @Test
  void aLoopOfLinksIsRefused() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThat(shout(link).err()).contains("leads back to itself");
  }
}
