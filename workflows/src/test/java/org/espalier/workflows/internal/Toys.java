package org.espalier.workflows.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.espalier.api.Call;
import org.espalier.api.Catalogue;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.testkit.Bench;

/** Tiny tasks, for testing the engine apart from any algorithm. */
public final class Toys {
  private static final Parameter<String> TEXT = Parameter.text("text", "What to write.").orElse("");
  private static final Parameter<Integer> TIMES =
      Parameter.whole("times", "How often.", 1, 100_000).orElse(1);
  private static final Parameter<Double> RATE = Parameter.real("rate", "Unused.", 0, 1).orElse(0.5);
  private static final Parameter<Boolean> LOUD = Parameter.flag("loud", "Unused.");
  private static final Input BEFORE = Input.of("before", "Files to put first.").optional().many();
  private static final Input SOURCE = Input.of("source", "Lines.");
  private static final Output FILE = Output.of("file", "The result.");
  private static final Score SIZE = Score.count("size", "Characters written.");
  private static final Score MEAN = Score.of("mean", "Mean line length.");

  private Toys() {}

  /** The real tasks, the toys, and any more. */
  public static Catalogue catalogue(Task... more) {
    List<Task> tasks = new ArrayList<>(Catalogue.load().tasks());
    tasks.addAll(List.of(more));
    tasks.add(
        task(
            Declaration.of("write", 1, "Writes text.", TEXT, TIMES, RATE, LOUD, BEFORE, FILE, SIZE),
            Toys::write));
    tasks.add(new Shout());
    return new Catalogue(tasks);
  }

  public static Task task(Declaration declaration, Consumer<Call> body) {
    return new Task() {
      @Override
      public Declaration declaration() {
        return declaration;
      }

      @Override
      public void run(Call call) {
        body.accept(call);
      }
    };
  }

  private static void write(Call call) {
    String text =
        call.all(BEFORE).stream().map(file -> Bench.text(file.path())).collect(joining())
            + call.get(TEXT).repeat(call.get(TIMES));
    try (TextWriter out = call.writer(FILE)) {
      out.write(text);
    }
    call.set(SIZE, text.length());
  }

  /** Upper-cases lines, and refuses the line "bad". */
  private static final class Shout implements Task {
    @Override
    public Declaration declaration() {
      return Declaration.of("shout", 1, "Upper-cases lines.", SOURCE, FILE, SIZE, MEAN);
    }

    @Override
    public Needs needs(Settings settings, Needs.Sizes sizes) {
      return Needs.heap(200, 10 * sizes.of(SOURCE)).parallel();
    }

    @Override
    public boolean shardable(Settings settings) {
      return true;
    }

    @Override
    public void run(Call call) {
      try (TextWriter out = call.writer(FILE)) {
        call.eachSentence(
            Source.of("lines", Bench.text(call.get(SOURCE).path()).lines().toList()),
            () ->
                (String line) -> {
                  if (line.equals("bad")) {
                    throw new InputException("A bad line.", "Remove it.");
                  }
                  call.add(SIZE, line.length());
                  call.average(MEAN, line.length() / 7.0);
                  return line.toUpperCase(Locale.ROOT);
                },
            out::line);
      }
    }
  }
}
