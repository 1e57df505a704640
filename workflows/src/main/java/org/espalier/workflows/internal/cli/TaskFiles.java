package org.espalier.workflows.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.espalier.api.Folders;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.workflows.internal.Destination;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.store.StepLock;
import org.jspecify.annotations.Nullable;

/**
 * The files of one command. A task works in a temporary folder, and its outputs reach their targets
 * only when it has succeeded, so that a failure leaves nothing partial and overwrites nothing.
 */
final class TaskFiles implements AutoCloseable {
  private static final String PREFIX = "espalier-task-";
  private static final String LOCK = ".lock";

  private final InputStream standardInput;
  private final Terminal terminal;
  private final Path folder = Files.createTempDirectory(PREFIX);
  private final Thread cleanUpOnSignal = new Thread(this::deleteFolder);
  private final List<Path> inputs = new ArrayList<>();
  private final List<Destination> targets = new ArrayList<>();
  private final @Nullable StepLock inUse;
  private boolean standardInputTaken;

  TaskFiles(InputStream standardInput, Terminal terminal) throws IOException {
    this.standardInput = standardInput;
    this.terminal = terminal;
    // The lock gets its name once it is held, so no other command takes the folder for abandoned.
    Path unnamed = folder.resolve(LOCK + "-new");
    inUse = StepLock.ifFree(unnamed);
    Files.move(unnamed, folder.resolve(LOCK));
    Runtime.getRuntime().addShutdownHook(cleanUpOnSignal);
    deleteAbandoned();
  }

  /** Deletes the folders of this user's commands that were killed, with all that they spilled. */
  private void deleteAbandoned() {
    try (DirectoryStream<Path> others =
        Files.newDirectoryStream(requireNonNull(folder.getParent()), PREFIX + "*")) {
      for (Path other : others) {
        if (!other.equals(folder)
            && Files.exists(other.resolve(LOCK))
            && Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(folder))) {
          try (StepLock lock = StepLock.ifFree(other.resolve(LOCK))) {
            if (lock != null) {
              Folders.delete(other);
            }
          }
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // Another command is deleting them too.
    }
  }

  Path folder() {
    return folder;
  }

  /** Tasks read a file more than once, so a pipe is copied first. */
  InputFile input(String name) throws IOException {
    if (name.equals(Destination.STANDARD)) {
      return takeStandardInput(standardInput);
    }
    Path path = Path.of(name);
    if (Destination.isDevice(path)) {
      try (InputStream pipe = Files.newInputStream(path)) {
        return spool(pipe, name);
      }
    }
    inputs.add(path);
    return InputFile.of(path);
  }

  /** Stands for standard input while a task reads that itself. */
  InputFile streamedInput() throws IOException {
    return takeStandardInput(InputStream.nullInputStream());
  }

  private InputFile takeStandardInput(InputStream content) throws IOException {
    if (standardInputTaken) {
      throw new InputException(
          "Standard input is given twice.", "Put one of the inputs in a file.");
    }
    standardInputTaken = true;
    return spool(content, "standard input");
  }

  /** Standard output, which passes on each write at once, and fails when no one reads it. */
  OutputStream streamedOutput() throws IOException {
    Destination standard = Destination.of(Destination.STANDARD);
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        standard.write(out -> out.write(bytes, start, length), terminal);
      }
    };
  }

  private InputFile spool(InputStream content, String name) throws IOException {
    Path copy = Files.createTempDirectory(folder, ".input").resolve("content");
    Files.copy(content, copy);
    return new InputFile(copy, name, Optional.empty());
  }

  /** Refuses, before any work, a target that could not be written or would lose something. */
  Destination target(String name) throws IOException {
    Destination target = Destination.of(name);
    for (Destination other : targets) {
      boolean same = other.path().equals(target.path()) || target.overlaps(other.path());
      // A device such as /dev/null can take several outputs.
      if (same && (name.equals(Destination.STANDARD) || !Destination.isDevice(target.path()))) {
        throw InputException.in(name, "Two outputs would go here.", "Give each its own file.");
      }
    }
    for (Path input : inputs) {
      if (target.overlaps(input)) {
        throw InputException.in(name, "This is also an input.", "Write to another file.");
      }
    }
    targets.add(target);
    return target;
  }

  private void deleteFolder() {
    try {
      Folders.delete(folder);
    } catch (IOException | UncheckedIOException e) {
      terminal.say("warning: " + folder + " could not be deleted.");
    }
  }

  @Override
  public void close() throws IOException {
    if (inUse != null) {
      inUse.close();
    }
    deleteFolder();
    Runtime.getRuntime().removeShutdownHook(cleanUpOnSignal);
  }
}
