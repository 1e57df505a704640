package org.espalier.translate.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.Forests;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.corpus.Trees;
import org.espalier.testkit.Bench;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.syntax.RuleExtractor.Options;
import org.espalier.translate.syntax.RuleExtractor.TreeSide;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sorting on disk, filtering and sharding change no table and no translation. */
class LargeTablesTest {
  private static final String WORDS = "abcdefg|";

  private record Pair(PhraseTree tree, List<String> string, Alignment links) {}

  @TempDir Path folder;
  private final RandomTrees random = new RandomTrees(new Random(1));
  private final List<Pair> pairs = new ArrayList<>();
  private Bench bench;

  @BeforeEach
  void makeBitext() {
    bench = new Bench(folder);
    while (pairs.size() < 300) {
      List<String> words = random.words(WORDS, 1 + pairs.size() % 7);
      List<String> string = random.words(WORDS, 1 + random.random().nextInt(7));
      pairs.add(
          new Pair(
              random.tree(words, () -> random.letter("AB")),
              string,
              random.links(words.size(), string.size())));
    }
  }

  private RuleExtractor extractor(TreeSide side, int translations) {
    RuleExtractor extractor =
        new RuleExtractor(
            new Options(side, Optional.of(Binarization.RIGHT), 3, 3, 5, 1, translations), folder);
    for (Pair pair : pairs) {
      extractor.add(
          pair.tree(),
          pair.string(),
          side == TreeSide.SOURCE ? pair.links() : pair.links().swapped());
    }
    return extractor;
  }

  @ParameterizedTest
  @EnumSource(TreeSide.class)
  void aTinySortBufferChangesNoByteAndLeavesNoFile(TreeSide side) throws IOException {
    try (RuleExtractor extractor = extractor(side, 3);
        Scratch tiny = new Scratch(folder, 4000)) {
      extractor.write(folder.resolve("roomy"), Monitor.SILENT);
      extractor.scored(tiny, Monitor.SILENT).finish().write(folder.resolve("tiny"));
    }
    assertThat(folder.resolve("tiny")).hasSameBinaryContentAs(folder.resolve("roomy"));
    assertThat(folder.toFile().list()).hasSize(2);
  }

  /** The arguments that give the bitext to a decoder's extractor. */
  private List<Object> bitext(String decoder) {
    boolean swapped = decoder.equals("string-to-tree");
    Path trees = lines("trees", pairs.stream().map(pair -> Trees.format(pair.tree()).strip()));
    Path strings = lines("strings", pairs.stream().map(pair -> Text.join(pair.string())));
    Path links =
        lines(
            "links",
            pairs.stream()
                .map(pair -> (swapped ? pair.links().swapped() : pair.links()).toString()));
    List<Object> arguments = new ArrayList<>(List.of("links", links, "translations", 5));
    arguments.addAll(
        switch (decoder) {
          case "phrase" -> List.of("source", trees, "target", strings, "reordering", "both");
          case "forest" -> List.of("source", trees, "target", strings);
          default -> List.of("source", strings, "target", trees, "tree-side", "target");
        });
    return arguments;
  }

  private Path lines(String name, Stream<String> lines) {
    return bench.file(name, lines.collect(joining("\n", "", "\n")));
  }

  private Path extract(String decoder) {
    String task = decoder.equals("phrase") ? "extract-phrases" : "extract-rules";
    return bench.run(task, bitext(decoder).toArray()).output("table");
  }

  private String candidates(String decoder, Path table, Path source, Object... more) {
    Path lm = bench.run("train-lm", "text", folder.resolve("strings"), "order", 2).output("model");
    Stream<Object> arguments =
        Stream.of("decoder", decoder, "table", table, "lm", lm, "source", source, "nbest", 20);
    return Bench.text(
        bench
            .run("decode", Stream.concat(arguments, Stream.of(more)).toArray())
            .output("candidates"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"phrase", "forest", "string-to-tree"})
  void aFilteredTableGivesTheSameListsEvenInANarrowSearch(String decoder) {
    Path whole = extract(decoder);
    String limit = decoder.equals("phrase") ? "beam" : "pop-limit";
    for (int round = 0; round < 6; round++) {
      List<List<String>> sentences = List.of(random.words(WORDS, 9), random.words(WORDS + "z", 5));
      Path source =
          decoder.equals("forest")
              ? lines("input", sentences.stream().map(random::forest).map(Forests::format))
              : lines("input", sentences.stream().map(Text::join));
      Invocation.Result filtered = bench.run("filter-table", "table", whole, "source", source);
      assertThat(filtered.measurements().score("kept"))
          .isPositive()
          .isLessThan(filtered.measurements().score("before") * 0.8);
      int breadth = round % 2 == 0 ? 2 : 100;
      assertThat(candidates(decoder, filtered.output("table"), source, limit, breadth))
          .isEqualTo(candidates(decoder, whole, source, limit, breadth));
    }
  }

  @Test
  void aFilterReadsMarkupAndSeveralTexts() {
    Path whole = extract("phrase");
    Path marked = bench.file("marked", "a <zone> b &#124; </zone> c\n");
    Path other = bench.file("other", "d e\n");
    Path filtered =
        bench
            .run("filter-table", "table", whole, "source", marked, "source", other, "markup", true)
            .output("table");
    for (Path source : List.of(marked, other)) {
      assertThat(candidates("phrase", filtered, source, "markup", true))
          .isEqualTo(candidates("phrase", whole, source, "markup", true));
    }
  }
}
