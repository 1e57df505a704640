package org.espalier.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A user's program as a task, judge, aligner or metric: the fields that name it, and its call. */
public final class Command {
  /** The program and its arguments, as {@link Arguments} reads them. */
  public static final Parameter<String> COMMAND =
      Parameter.text(
          "command",
          "A program and its arguments: a list, or text that is split at spaces. No shell reads it."
              + " {1} is the first of 'files'.");

  /** The program's own files. */
  public static final Input FILES =
      Input.of(
              "files",
              "All that the program reads, its script too. A step is redone when one changes.")
          .many()
          .optional();

  private static final Parameter<String> PIP =
      Parameter.text(
              "pip", "Python packages for the program, as NAME==VERSION with spaces between them.")
          .optional();
  private static final Parameter<String> IMAGE =
      Parameter.text("image", "Or a container image to run the program in.").optional();
  private static final Parameter<Integer> TIMEOUT =
      Parameter.whole("timeout", "Seconds after which the program is ended.", 1, Integer.MAX_VALUE)
          .optional();

  private final Call call;
  private final Environment environment;
  private final Path folder;

  /** Installs what the program needs, unless that has been done. */
  public Command(Call call) throws IOException {
    this.call = call;
    List<String> pins =
        Stream.of(call.find(PIP).orElse("").split("\\s+")).filter(pin -> !pin.isEmpty()).toList();
    environment = new Environment(pins, call.find(IMAGE));
    environment.install(call.monitor());
    folder = call.scratch().toAbsolutePath();
  }

  /** The fields of every command, and then those given. */
  public static List<Field> fields(Field... more) {
    List<Field> fields = new ArrayList<>(List.of(COMMAND, FILES, PIP, IMAGE, TIMEOUT));
    fields.addAll(List.of(more));
    return fields;
  }

  /** For {@link Task#namedFiles}, where the program runs in the caller's folder. */
  public static List<Path> namedFiles(Settings settings) {
    return Arguments.namedFiles(settings.get(COMMAND));
  }

  /** A place for a file that the program reads or writes. */
  public Path path(String name) {
    return folder.resolve(name);
  }

  /** The command, with copies of its files and these values in its places. */
  public ProcessBuilder program(Map<String, String> places) throws IOException {
    return new ProcessBuilder(Arguments.parse(call.get(COMMAND), call.copies(FILES), places));
  }

  /** Runs the program to its end. If it fails, the error quotes it and gives the remedy. */
  public void run(ProcessBuilder program, String remedy) {
    call.monitor().begin("run " + program.command().get(0), 0);
    Duration limit =
        call.find(TIMEOUT).map(Duration::ofSeconds).orElse(ChronoUnit.FOREVER.getDuration());
    try {
      // All scratch folders of a call lie side by side.
      environment.run(program, requireNonNull(folder.getParent()), limit, call.monitor());
    } catch (IOException e) {
      throw new InputException("The command failed: " + e.getMessage(), remedy);
    }
  }
}
