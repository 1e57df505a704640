package org.espalier.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a running task sees: its settings, files and threads, and where to report. */
public final class Call {
  private final Settings settings;
  private final Map<String, List<InputFile>> inputs;
  private final Path folder;
  private final Workers workers;
  private final Monitor monitor;
  private final Shard shard;
  private final Optional<Streams> streams;
  private final Measurements measurements = Measurements.empty();

  /**
   * Standard input in place of a task's streamed input, and standard output for its first output.
   */
  public record Streams(InputStream in, OutputStream out) {}

  Call(
      Settings settings,
      Map<String, List<InputFile>> inputs,
      Path folder,
      Workers workers,
      Monitor monitor,
      Shard shard,
      Optional<Streams> streams) {
    this.streams = streams;
    this.settings = settings;
    this.inputs = inputs;
    this.folder = folder;
    this.workers = workers;
    this.monitor = new Recording(monitor);
    this.shard = shard;
  }

  public Settings settings() {
    return settings;
  }

  /** The value of a parameter that is required or has a default. */
  public <T> T get(Parameter<T> parameter) {
    return settings.get(parameter);
  }

  public <V extends Variant> V get(Choice<V> choice) {
    return settings.get(choice);
  }

  /** The file of a required input. */
  public InputFile get(Input input) {
    return find(input).orElseThrow(() -> settings.signature().missing(input));
  }

  public <T> Optional<T> find(Parameter<T> parameter) {
    return settings.find(parameter);
  }

  public Optional<InputFile> find(Input input) {
    return all(input).stream().findFirst();
  }

  /** The files of a repeated input. */
  public List<InputFile> all(Input input) {
    return inputs.getOrDefault(input.name(), List.of());
  }

  /** Copies of an input's files, for an outside program, which may change them and do no harm. */
  public List<InputFile> copies(Input input) throws IOException {
    return Copies.of(all(input), scratch());
  }

  /** Where to write an output. Every output that applies must be written, if only empty. */
  public Path path(Output output) {
    return folder.resolve(output.name());
  }

  /** Opens a text output. The caller closes it. */
  public TextWriter writer(Output output) {
    boolean first = output.equals(settings.signature().outputs().get(0));
    return streams.isPresent() && first
        ? new TextWriter(streams.get().out())
        : new TextWriter(path(output));
  }

  /** Present if the task is to answer each line as it arrives; see {@link Task#streamed}. */
  public Optional<Streams> streams() {
    return streams;
  }

  /** A new folder for temporary files, which is deleted when the task ends. */
  public Path scratch() throws IOException {
    return Files.createTempDirectory(
        Files.createDirectories(folder.resolve(Invocation.SCRATCH)), null);
  }

  public Workers workers() {
    return workers;
  }

  public Monitor monitor() {
    return monitor;
  }

  /**
   * Maps this shard's records on all threads, showing progress, and hands the results to the sink
   * in order. The other records are passed over, and not parsed. For a record's index in the whole
   * file, use {@link Source#mapIndexed}.
   *
   * @param work makes the function of one thread, which may therefore reuse its buffers
   */
  public <I, O> void eachSentence(
      Source<I> source, Supplier<? extends Function<I, O>> work, Consumer<O> sink) {
    long start = shard.start(source.count());
    long end = shard.end(source.count());
    monitor.begin(settings.signature().task().declaration().name(), end - start);
    try (Cursor<I> part = source.open(start, end)) {
      workers.inOrder(
          part,
          work,
          result -> {
            sink.accept(result);
            monitor.advance(1);
          });
    }
  }

  /** Reports a score. Report a score that is not finite, and it is left out. */
  public synchronized void set(Score score, double value) {
    if (Double.isFinite(value)) {
      measurements.scores().put(score.name(), value);
    } else {
      measurements.scores().remove(score.name());
    }
  }

  /** Tallies a count. */
  public synchronized void add(Score score, long amount) {
    measurements.tally(score.name(), new Measurements.Tally(BigDecimal.valueOf(amount), 1, false));
  }

  /** Tallies one finite term of a score that is a mean, to nine decimals. */
  public synchronized void average(Score score, double term) {
    BigDecimal exact = new BigDecimal(term).setScale(9, RoundingMode.HALF_EVEN);
    measurements.tally(score.name(), new Measurements.Tally(exact, 1, true));
  }

  /** Reports text, such as a metric's signature. */
  public synchronized void note(String name, String text) {
    measurements.notes().put(name, text);
  }

  synchronized Measurements measurements() {
    return measurements;
  }

  /** Keeps the training curves, and passes everything on. */
  private final class Recording implements Monitor {
    private final Monitor shown;

    Recording(Monitor shown) {
      this.shown = shown;
    }

    @Override
    public void begin(String stage, long units) {
      shown.begin(stage, units);
    }

    @Override
    public void advance(long units) {
      shown.advance(units);
    }

    @Override
    public void warn(String message) {
      shown.warn(message);
    }

    @Override
    public void curve(String name, int step, double value) {
      if (Double.isFinite(value)) {
        synchronized (Call.this) {
          measurements.curves().computeIfAbsent(name, key -> new TreeMap<>()).put(step, value);
        }
      }
      shown.curve(name, step, value);
    }
  }
}
