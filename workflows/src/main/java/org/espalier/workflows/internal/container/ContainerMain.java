package org.espalier.workflows.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.run.Computation;

/** What runs in a container: it computes a {@link StepRequest}, and prints {@link Event}s. */
public final class ContainerMain {
  private static final Duration PROGRESS_INTERVAL = Duration.ofMillis(200);

  private final Computation computation;
  private final PrintStream out;

  public ContainerMain(Computation computation, PrintStream out) {
    this.computation = computation;
    this.out = out;
  }

  /** Returns when the work ends, or when the input does because the host has gone. */
  public void serve(InputStream input) throws IOException, InterruptedException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(input, UTF_8));
    String first = lines.readLine();
    if (first == null) {
      return;
    }
    StepRequest request = Json.parse(first, StepRequest.class);
    CountDownLatch ended = new CountDownLatch(1);
    inBackground(() -> print(compute(request)), ended);
    inBackground(() -> lines.lines().forEach(ignored -> {}), ended);
    ended.await();
  }

  private static void inBackground(Runnable work, CountDownLatch ended) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } finally {
                ended.countDown();
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  private Event compute(StepRequest request) {
    Map<String, List<InputFile>> inputs = new TreeMap<>();
    request
        .inputs()
        .forEach(
            (name, files) ->
                inputs.put(
                    name,
                    files.stream()
                        .map(
                            file ->
                                new InputFile(Path.of(file.path()), file.name(), Optional.empty()))
                        .toList()));
    try {
      Duration cpuTime =
          computation.compute(
              request.step(), inputs, Path.of(request.folder()), request.threads(), new Relay());
      return Event.of(Event.Kind.DONE, "", cpuTime.toNanos());
    } catch (Exception | VirtualMachineError | LinkageError | AssertionError e) {
      return new Event(Event.Kind.FAILED, "", 0, 0, Failure.of(e));
    }
  }

  private void print(Event event) {
    out.println(Event.MARK + Json.line(event));
  }

  /** Prints a task's reports, with its advances summed over short intervals. */
  private final class Relay implements Monitor {
    private long unreported;
    private long lastReport = System.nanoTime();

    @Override
    public synchronized void begin(String stage, long units) {
      unreported = 0;
      print(Event.of(Event.Kind.BEGIN, stage, units));
    }

    @Override
    public synchronized void advance(long units) {
      unreported += units;
      if (System.nanoTime() - lastReport > PROGRESS_INTERVAL.toNanos()) {
        print(Event.of(Event.Kind.ADVANCE, "", unreported));
        unreported = 0;
        lastReport = System.nanoTime();
      }
    }

    @Override
    public void warn(String message) {
      print(Event.of(Event.Kind.WARN, message, 0));
    }

    @Override
    public void curve(String name, int step, double value) {
      print(new Event(Event.Kind.CURVE, name, step, value, null));
    }
  }
}
