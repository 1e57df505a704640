package org.espalier.translate.internal.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.testkit.Bench;
import org.espalier.translate.Feature;
import org.espalier.translate.FeatureFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens when a system's features or settings are not those of its weights. */
class WeightsAndFeaturesTest {
  private final List<String> warnings = new ArrayList<>();
  private final ClassLoader usual = Thread.currentThread().getContextClassLoader();
  @TempDir Path folder;
  private Bench bench;
  private Path source;
  private Path target;
  private Path links;
  private Path lm;
  private Path table;

  /** Counts source letters, and rewards reaching a phrase by a swap. */
  public static class Added implements FeatureFunction {
    @Override
    public int version() {
      return 1;
    }

    @Override
    public List<Feature> features(Grammar grammar) {
      return List.of(Feature.of("letters", 0.5), Feature.of("swaps", 9));
    }

    @Override
    public void addRule(Grammar grammar, Rule rule, Values values) {
      values.add(0, String.join("", rule.source()).length());
    }

    @Override
    public void addStep(Grammar grammar, Rule phrase, Step step, Values reaching, Values leaving) {
      reaching.add(1, step == Step.SWAP ? 1 : 0);
    }
  }

  /** Takes the name of a built-in feature. */
  public static final class Clashing extends Added {
    @Override
    public List<Feature> features(Grammar grammar) {
      return List.of(Feature.of("words", 0), Feature.of("other", 0));
    }
  }

  @BeforeEach
  void train() {
    bench = new Bench(folder);
    source = bench.file("source", "i see cats\nyou like dogs\n");
    target = bench.file("target", "I CATS SEE\nYOU DOGS LIKE\n");
    links = bench.file("links", "0-0 1-2 2-1\n".repeat(2));
    lm = run("train-lm", "text", target, "order", 1).output("model");
    table =
        run(
                "extract-phrases",
                "source",
                source,
                "target",
                target,
                "links",
                links,
                "reordering",
                "none")
            .output("table");
  }

  @AfterEach
  void unregister() {
    Thread.currentThread().setContextClassLoader(usual);
  }

  private void register(Class<?> function) throws IOException {
    Path services = Files.createDirectories(folder.resolve("jar/META-INF/services"));
    Files.writeString(services.resolve(FeatureFunction.class.getName()), function.getName());
    URL[] jar = {folder.resolve("jar").toUri().toURL()};
    Thread.currentThread().setContextClassLoader(new URLClassLoader(jar, usual));
  }

  private Invocation.Result run(String task, Object... arguments) {
    warnings.clear();
    Monitor monitor =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    return bench.run(Bench.invocation(task, arguments).monitor(monitor));
  }

  private Invocation.Result system(String task, Object... more) {
    Stream<Object> system = Stream.of("table", table, "lm", lm, "source", source);
    return run(task, Stream.concat(system, Stream.of(more)).toArray());
  }

  private String candidates(Object... more) {
    return Bench.text(system("decode", more).output("candidates"));
  }

  @Test
  void decodingWarnsOfEachSearchSettingThatTuningDidNotUse() {
    Path weights = system("tune", "reference", target, "distortion-limit", 4).output("weights");
    candidates("weights", weights, "distortion-limit", "04", "markup", true, "nbest", 2);
    assertThat(warnings).isEmpty();
    String expected = candidates("weights", weights, "beam", 7);
    assertThat(warnings)
        .map(warning -> warning.substring(0, warning.indexOf('.')))
        .containsExactly(
            "The weights were tuned with beam 50, but this search uses 7",
            "The weights were tuned with distortion-limit 4, but this search uses 12");

    Path withoutSettings = bench.file("old", Bench.text(weights).replaceAll("#.*\n", ""));
    assertThat(candidates("weights", withoutSettings, "beam", 7)).isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aFeatureWithoutAWeightIsOffWithAWarning() throws IOException {
    Path weights = system("tune", "reference", target).output("weights");
    String before = candidates("weights", weights, "nbest", 9, "brief", true);
    assertThat(warnings).isEmpty();
    register(Added.class);
    assertThat(candidates("weights", weights, "nbest", 9, "brief", true)).isEqualTo(before);
    assertThat(warnings).singleElement().asString().contains("they are off: letters, swaps.");
  }

  @Test
  void theSearchFindsTheBestOrderForAFeatureOfSteps() throws IOException {
    table =
        run(
                "import-table",
                "phrases",
                bench.file(
                    "phrases",
                    "a ||| A ||| 1 1 1 1\nb ||| B ||| 1 1 1 1\nc ||| C ||| 1 1 1 1\nb c ||| B C ||| 0.5 1 1 1\n"))
            .output("table");
    source = bench.file("input", "a b c\n");
    register(Added.class);
    // The pair "b c" scores worse than its words, but only it can be swapped with "a".
    assertThat(candidates("nbest", 6).lines())
        .anyMatch(line -> line.contains("| B C A |") && line.contains(" letters= 3 swaps= 1 "));
    assertThat(candidates()).contains("| C B A |", " swaps= 2 ");
  }

  @Test
  void aFeatureSeesTheSourceWordsOfATreesRules() throws IOException {
    source =
        bench.file(
            "trees",
            "(ROOT (S (N i) (VP (V see) (N cats))))\n(ROOT (S (N you) (VP (V like) (N dogs))))\n");
    table =
        run("extract-rules", "source", source, "target", target, "links", links).output("table");
    source = bench.file("input", "(ROOT (S (N you) (VP (V see) (NP (A yellow) (X dogs)))))\n");
    register(Added.class);
    assertThat(candidates("decoder", "forest", "nbest", 8).lines())
        .hasSize(8)
        .allMatch(line -> line.contains(" letters= 16 "));
  }

  @Test
  void theDecodersOfRulesWarnOfTheirSettingsToo() {
    Path trees = bench.file("trees", "(ROOT (S (N i) (V see) (N cats)))\n".repeat(2));
    for (String decoder : List.of("forest", "string-to-tree")) {
      boolean forest = decoder.equals("forest");
      source = forest ? trees : target;
      table =
          run(
                  "extract-rules",
                  "source",
                  source,
                  "target",
                  forest ? target : trees,
                  "links",
                  links,
                  "tree-side",
                  forest ? "source" : "target")
              .output("table");
      Path weights =
          system("tune", "decoder", decoder, "reference", target, "pop-limit", 9).output("weights");
      candidates("decoder", decoder, "weights", weights, "pop-limit", 3);
      assertThat(warnings)
          .singleElement()
          .asString()
          .contains("pop-limit 9, but this search uses 3");
    }
  }

  @Test
  void twoFeaturesCannotShareAName() throws IOException {
    register(Clashing.class);
    assertThatThrownBy(this::candidates)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot be called 'words'");
  }
}
