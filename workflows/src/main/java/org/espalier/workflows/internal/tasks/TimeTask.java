package org.espalier.workflows.internal.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.espalier.workflows.internal.tasks.Footprint.PROC;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Output;
import org.espalier.api.Score;
import org.espalier.api.Task;

/** The task {@code time}. Its steps run alone, and are never reused. */
public final class TimeTask implements Task {
  private static final Input UNITS =
      Input.of("units", "For 'rate': a text with a line for each unit of work.").optional();
  static final Score CPU =
      Score.of("cpu", "CPU seconds of the program and all that it started.").lowerIsBetter();
  static final Score WALL = Score.of("wall", "Seconds that passed.").lowerIsBetter();
  static final Score MEGABYTES =
      Score.count("megabytes", "The peak resident memory of its largest process.").lowerIsBetter();
  static final Score WRITTEN = Score.count("written", "Megabytes of its outputs.");
  static final Score DISK =
      Score.count(
              "disk", "Peak megabytes of the files that it had open to write, or of its outputs.")
          .lowerIsBetter();
  private static final Score RATE = Score.count("rate", "Units for each CPU second.");

  private static final double TICKS_PER_SECOND = 100;

  /** Of cutime and cstime, among the fields of proc_pid_stat(5) after the command's name. */
  private static final int CHILDREN_FIELD = 13;

  private static final double MEGABYTE = 1 << 20;

  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>(CommandTask.FIELDS);
    fields.addAll(List.of(UNITS, CPU, WALL, MEGABYTES, WRITTEN, DISK, RATE));
    return new Declaration(
        "time",
        1,
        "Runs a program as 'command' does, alone and in every run, and measures it.",
        fields);
  }

  @Override
  public boolean measuresTime() {
    return true;
  }

  @Override
  public void run(Call call) throws IOException {
    if (!Files.exists(PROC.resolve("self/stat"))) {
      throw new InputException("Programs can only be timed on Linux.", "Use the task 'command'.");
    }
    double[] cpu = {0};
    Footprint footprint = new Footprint();
    new CommandTask().run(call, program -> cpu[0] = measure(program, footprint, call));
    long written = 0;
    for (Output output : CommandTask.OUTPUTS) {
      written += Files.size(call.path(output));
    }
    call.set(MEGABYTES, footprint.memoryBytes() / MEGABYTE);
    call.set(WRITTEN, written / MEGABYTE);
    call.set(DISK, Math.max(written, footprint.diskBytes()) / MEGABYTE);
    if (call.find(UNITS).isPresent()) {
      try (BufferedReader lines =
          new BufferedReader(new InputStreamReader(call.get(UNITS).open(), UTF_8))) {
        call.set(RATE, lines.lines().count() / cpu[0]);
      }
    }
  }

  /** Reports the program's times, and returns its CPU seconds. */
  private static double measure(Runnable program, Footprint footprint, Call call) {
    ExecutorService watcher = Executors.newSingleThreadExecutor();
    try {
      long ticks = childrensTicks();
      long start = System.nanoTime();
      watcher.execute(footprint::watch);
      program.run();
      double cpu = Math.max(1, childrensTicks() - ticks) / TICKS_PER_SECOND;
      call.set(CPU, cpu);
      call.set(WALL, (System.nanoTime() - start) / 1e9);
      return cpu;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      watcher.shutdownNow();
    }
  }

  /** Of all the children that have ended. Nothing else runs, so a rise is the program's. */
  private static long childrensTicks() throws IOException {
    String stat = Files.readString(PROC.resolve("self/stat"));
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    return Long.parseLong(fields[CHILDREN_FIELD]) + Long.parseLong(fields[CHILDREN_FIELD + 1]);
  }
}
