package org.espalier.workflows.internal.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.espalier.api.Arguments;
import org.espalier.api.Call;
import org.espalier.api.Command;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.workflows.internal.Build;

/** The task {@code command}. */
public final class CommandTask implements Task {
  private static final Input STDIN = Input.of("stdin", "Its standard input.").optional();
  private static final Parameter<String> VERSION =
      Parameter.text("version", "Any text. Change it when a program on the PATH changes.")
          .optional();
  private static final Output OUT =
      Output.of("out", "The file {out}; if the command does not name it, its standard output.");
  private static final Output OUT_2 = Output.of("second", "The file {second}, or nothing.");
  private static final Output OUT_3 = Output.of("third", "The file {third}, or nothing.");
  private static final Score SCORE =
      Score.of("score", "The number in 'out', if that is all that it holds.").withDecimals(4);

  static final List<Output> OUTPUTS = List.of(OUT, OUT_2, OUT_3);
  static final List<Field> FIELDS =
      List.copyOf(Command.fields(STDIN, VERSION, OUT, OUT_2, OUT_3, SCORE));

  private static final int LONGEST_NUMBER = 40;

  @Override
  public Declaration declaration() {
    return new Declaration(
        "command",
        1,
        "Runs a program of your own, on copies of its files with gzip undone. In the command, {files}"
            + " is all of them as a class path, {out} an output, and {espalier} this program.",
        FIELDS);
  }

  /** The program works in an empty folder, so only an absolute path names a file. */
  @Override
  public List<Path> namedFiles(Settings settings) {
    return Command.namedFiles(settings).stream().filter(Path::isAbsolute).toList();
  }

  @Override
  public void run(Call call) throws IOException {
    run(call, Runnable::run);
  }

  /**
   * The program gets copies of its files, and its outputs are copied when it has ended. So it
   * cannot change a file of the user or the store.
   *
   * @param runner runs the program itself, and may measure that
   */
  void run(Call call, Consumer<Runnable> runner) throws IOException {
    Command user = new Command(call);
    Path scratch = call.scratch();
    Path written = Files.createDirectory(scratch.resolve("outputs")).toAbsolutePath();
    Map<String, String> named = new HashMap<>();
    for (Output output : OUTPUTS) {
      named.put(output.name(), written.resolve(output.name()).toString());
    }
    List<InputFile> files = new ArrayList<>();
    for (InputFile file : call.copies(Command.FILES)) {
      files.add(unpacked(file, scratch.resolve("file-" + (files.size() + 1))));
    }
    named.put(
        "files",
        files.stream()
            .map(file -> file.path().toAbsolutePath().toString())
            .collect(joining(File.pathSeparator)));
    List<String> command =
        Arguments.parse(call.get(Command.COMMAND), files, named).stream()
            .flatMap(word -> word.equals("{espalier}") ? Build.command().stream() : Stream.of(word))
            .toList();
    ProcessBuilder program =
        new ProcessBuilder(command)
            .directory(Files.createDirectory(scratch.resolve("work")).toFile());
    if (call.find(STDIN).isPresent()) {
      program.redirectInput(unpacked(call.get(STDIN), scratch.resolve("stdin")).path().toFile());
    }
    if (!call.get(Command.COMMAND).contains("{out}")) {
      program.redirectOutput(written.resolve(OUT.name()).toFile());
    }
    runner.accept(() -> user.run(program, "Try it by hand."));
    for (Output output : OUTPUTS) {
      collect(call, output, written.resolve(output.name()));
    }
    Path out = call.path(OUT);
    // What the program wrote beside an output stays beside it, where a later program may look.
    try (Stream<Path> others = Files.list(written)) {
      for (Path other : others.toList()) {
        if (!Files.exists(out.resolveSibling(other.getFileName()))) {
          Files.move(other, out.resolveSibling(other.getFileName()));
        }
      }
    }
    String text =
        Files.size(out) > LONGEST_NUMBER ? "" : new String(Files.readAllBytes(out), UTF_8);
    if (text.strip().matches("[-+]?[0-9]*\\.?[0-9]+([eE][-+]?[0-9]{1,2})?")) {
      call.set(SCORE, Double.parseDouble(text));
    }
  }

  /** A corpus may or may not be gzipped, and a program should not have to know. */
  private static InputFile unpacked(InputFile file, Path copy) throws IOException {
    try (InputStream raw = Files.newInputStream(file.path());
        InputStream content = file.open()) {
      if (raw.read() != 0x1f || raw.read() != 0x8b) {
        return file;
      }
      Files.copy(content, copy);
    }
    return InputFile.of(copy);
  }

  private static void collect(Call call, Output output, Path written) throws IOException {
    String place = "{" + output.name() + "}";
    if (Files.isRegularFile(written)) {
      Files.copy(written, call.path(output));
      return;
    }
    if (call.get(Command.COMMAND).contains(place)) {
      throw new InputException(
          "The command ended without writing the file " + place + ".",
          "Write one file there; pack a folder with tar.");
    }
    Files.createFile(call.path(output));
  }
}
