package org.espalier.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.espalier.api.Catalogue;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;

/** A temporary folder in which a test writes small files and runs tasks on them. */
public final class Bench {
  private final Path folder;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  public Bench(Path folder) {
    this.folder = folder;
  }

  /** Writes a UTF-8 file. */
  public Path file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  public Path file(String name, byte[] content) {
    try {
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a UTF-8 file for a reader. */
  public InputFile input(String name, String text) {
    return new InputFile(file(name, text), name, Optional.empty());
  }

  /** Runs a registered task, with arguments as for {@link #invocation}. */
  public Invocation.Result run(String task, Object... arguments) {
    return run(listenedTo(invocation(task, arguments)));
  }

  /** Makes {@link #warnings} those of this invocation. */
  public Invocation listenedTo(Invocation invocation) {
    warnings.clear();
    return invocation.monitor(
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        });
  }

  /** The warnings of the last task that was run by its name. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public Invocation.Result run(Invocation invocation) {
    try {
      return invocation.run(Files.createTempDirectory(folder, "run"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The arguments are names and values in turn: a {@link Path} is an input, the rest settings. */
  public static Invocation invocation(String task, Object... arguments) {
    Invocation invocation = new Invocation(Catalogue.load().get(task));
    for (int at = 0; at < arguments.length; at += 2) {
      String name = (String) arguments[at];
      if (arguments[at + 1] instanceof Path path) {
        invocation.input(name, path);
      } else {
        invocation.set(name, arguments[at + 1].toString());
      }
    }
    return invocation;
  }

  /** The content of a UTF-8 file. */
  public static String text(Path path) {
    try {
      return Files.readString(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
