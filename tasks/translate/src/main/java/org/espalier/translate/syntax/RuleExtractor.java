package org.espalier.translate.syntax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.espalier.api.Monitor;
import org.espalier.corpus.AlignedPair;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Treebanks;
import org.espalier.translate.internal.rules.ProductionNumbers;
import org.espalier.translate.internal.rules.Productions;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.rules.RuleIndexWriter;
import org.espalier.translate.internal.shared.Bitext;
import org.espalier.translate.internal.shared.LexicalWeights;
import org.espalier.translate.internal.storage.HashRange;
import org.espalier.translate.internal.storage.RecordStream;
import org.espalier.translate.internal.storage.Scratch;

/**
 * Builds a rule table from trees that are word-aligned to strings (Galley et al. 2004, 2006). The
 * trees may be of either language. Only the words, the productions and the counts of links are held
 * in memory; the bitext and its rules go to temporary files.
 */
public final class RuleExtractor implements AutoCloseable {
  /** The language that has the trees. */
  public enum TreeSide {
    SOURCE,
    TARGET
  }

  /**
   * What to extract. Minimal rules are kept whatever their size.
   *
   * @param compose minimal rules in a composed rule
   * @param variables in a composed rule
   * @param words on either side of a composed rule
   * @param unlinked how many of the unlinked words around its string a rule may also take
   * @param translations how many rules of each source side to keep
   */
  public record Options(
      TreeSide side,
      Optional<Binarization> binarization,
      int compose,
      int variables,
      int words,
      int unlinked,
      int translations) {
    public static final Options DEFAULT =
        new Options(TreeSide.SOURCE, Optional.of(Binarization.RIGHT), 4, 3, 10, 3, 40);
  }

  private final Options options;
  private final ProductionNumbers productions = new ProductionNumbers();
  private final Path folder;

  /** Its source is the trees' words. */
  final Bitext bitext;

  /** Works in Java's folder for temporary files. */
  public RuleExtractor(Options options) {
    this(options, Scratch.systemFolder());
  }

  /** Works in a folder that exists. */
  public RuleExtractor(Options options, Path scratch) {
    this.options = options;
    folder = scratch;
    bitext = new Bitext(scratch);
  }

  /**
   * Adds a tree and its translation, and returns the pair's number. Links are source-target, and
   * there must be one at least.
   */
  public int add(PhraseTree tree, List<String> string, Alignment links) {
    if (links.size() == 0) {
      throw new IllegalArgumentException("no links");
    }
    PhraseTree overt = Treebanks.withoutEmptyElements(tree);
    IntArrayList nodes = new IntArrayList();
    flatten(options.binarization().map(side -> side.apply(overt)).orElse(overt), nodes);
    bitext.add(
        new AlignedPair(
            overt.words(), string, options.side() == TreeSide.SOURCE ? links : links.swapped()),
        nodes.toIntArray());
    return bitext.size() - 1;
  }

  private void flatten(PhraseTree node, IntArrayList nodes) {
    nodes.add(
        productions.add(
            node.isPreterminal()
                ? Productions.ofWord(node.label(), node.word())
                : Productions.ofPhrase(
                    node.label(), node.children().stream().map(PhraseTree::label).toList())));
    for (PhraseTree child : node.children()) {
      flatten(child, nodes);
    }
  }

  /** The table of the pairs added so far. */
  public RuleTable table(Monitor monitor) {
    try (Scratch scratch = new Scratch(folder)) {
      return new RuleTable(new RuleIndex(scored(scratch, monitor).finish().map()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the same table without a temporary copy, and returns how many rules it holds. */
  public int write(Path table, Monitor monitor) throws IOException {
    return write(Optional.empty(), table, monitor);
  }

  /**
   * Does the first half of that work for some of the 256 parts of all strings, up to but not
   * including {@code to}.
   */
  public void writeCounts(int from, int to, OutputStream out, Monitor monitor) throws IOException {
    try (Scratch scratch = new Scratch(folder)) {
      count(new HashRange(from, to), scratch, monitor, RecordStream.writer(out));
    }
  }

  /** Writes the table, from the counts of all parts if they are given. */
  public int write(Optional<InputStream> counts, Path table, Monitor monitor) throws IOException {
    try (Scratch scratch = new Scratch(folder)) {
      RuleScores scores = new RuleScores(scratch);
      if (counts.isPresent()) {
        // The counts hold the numbers that this gives to productions.
        backOffProductions();
        RecordStream.read(counts.get(), scores::add);
      } else {
        count(HashRange.ALL, scratch, monitor, scores::add);
      }
      RuleIndexWriter out = indexed(scores, scratch, monitor);
      out.finish().write(table);
      return out.size();
    }
  }

  RuleIndexWriter scored(Scratch scratch, Monitor monitor) {
    RuleScores scores = new RuleScores(scratch);
    count(HashRange.ALL, scratch, monitor, scores::add);
    return indexed(scores, scratch, monitor);
  }

  private void count(HashRange range, Scratch scratch, Monitor monitor, HashRange.Sink out) {
    extract(range, scratch, monitor)
        .count(
            options.side() == TreeSide.TARGET ? options.translations() : Integer.MAX_VALUE,
            monitor,
            out);
  }

  /** The most frequent rules of each source side are kept, be that the fragment or the string. */
  private RuleIndexWriter indexed(RuleScores scores, Scratch scratch, Monitor monitor) {
    boolean targetTrees = options.side() == TreeSide.TARGET;
    RuleIndexWriter out =
        new RuleIndexWriter(
            targetTrees,
            options.binarization(),
            productions.keys(),
            bitext.targetWords.strings(),
            scratch);
    scores.write(targetTrees ? Integer.MAX_VALUE : options.translations(), out, monitor);
    return out;
  }

  private RuleCounts extract(HashRange range, Scratch scratch, Monitor monitor) {
    monitor.begin("extract rules", bitext.size());
    LexicalWeights lexical = new LexicalWeights(bitext);
    int[] backOffProductions = backOffProductions();
    RuleCounts counts = new RuleCounts(range, scratch);
    bitext.forEach(
        pair -> {
          LexicalWeights.Factors factors = lexical.of(pair);
          rules(pair, counter(pair, factors, false, counts));
          if (options.side() == TreeSide.SOURCE) {
            backOffRules(pair, backOffProductions, counter(pair, factors, true, counts));
          }
          monitor.advance(1);
        });
    return counts;
  }

  private int[] backOffProductions() {
    return options.side() == TreeSide.SOURCE
        ? bitext.sourceWords.strings().stream()
            .mapToInt(word -> productions.add(Productions.ofWord(Productions.ANY_TAG, word)))
            .toArray()
        : new int[0];
  }

  private static AlignedTree.Sink counter(
      Bitext.Pair pair, LexicalWeights.Factors factors, boolean backOff, RuleCounts counts) {
    IntArrayList symbols = new IntArrayList();
    return (fragment, treeWords, string) -> {
      symbols.clear();
      for (int at = 0; at < string.size(); at++) {
        int symbol = string.getInt(at);
        symbols.add(symbol < 0 ? symbol : pair.target()[symbol]);
      }
      counts.add(
          fragment,
          symbols,
          backOff,
          sum(factors.source(), treeWords),
          sum(factors.target(), string));
    };
  }

  /** Gives each rule of a pair as the table holds it: its fragment, and its string. */
  void eachRule(int sentence, BiConsumer<IntArrayList, int[]> action) {
    Bitext.Pair pair = bitext.get(sentence);
    rules(
        pair,
        (fragment, treeWords, string) ->
            action.accept(
                fragment, string.intStream().map(at -> at < 0 ? at : pair.target()[at]).toArray()));
  }

  private void rules(Bitext.Pair pair, AlignedTree.Sink sink) {
    new AlignedTree(pair.tree(), productions, pair.links(), pair.target().length)
        .rules(options, sink);
  }

  /**
   * Pairs each word, under any tag, with the words that it is linked to, which may be none. So
   * every word of the bitext has a translation, even if it is never under a frontier node alone.
   */
  private static void backOffRules(
      Bitext.Pair pair, int[] productionOfWord, AlignedTree.Sink sink) {
    Alignment links = pair.links();
    for (int at = 0, link = 0; at < pair.source().length; at++) {
      IntArrayList linked = new IntArrayList();
      for (; link < links.size() && links.source(link) == at; link++) {
        linked.add(links.target(link));
      }
      int production = productionOfWord[pair.source()[at]];
      sink.accept(IntArrayList.of(production), IntArrayList.of(at), linked);
    }
  }

  private static float sum(double[] factors, IntArrayList positions) {
    double sum = 0;
    for (int at = 0; at < positions.size(); at++) {
      sum += positions.getInt(at) < 0 ? 0 : factors[positions.getInt(at)];
    }
    return (float) sum;
  }

  /** Forgets the pairs, and frees their disk space. */
  @Override
  public void close() {
    bitext.close();
  }
}
