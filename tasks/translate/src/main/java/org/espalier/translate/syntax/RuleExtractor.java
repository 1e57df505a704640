package org.espalier.translate.syntax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.espalier.api.Monitor;
import org.espalier.corpus.AlignedPair;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Treebanks;
import org.espalier.translate.internal.rules.Productions;
import org.espalier.translate.internal.shared.Bitext;
import org.espalier.translate.internal.shared.LexicalWeights;
import org.espalier.translate.internal.shared.Side;

/**
 * Builds a rule table from trees that are word-aligned to strings (Galley et al. 2004, 2006). The
 * trees may be of either language. All distinct rules are held in memory.
 */
public final class RuleExtractor {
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
  private final Productions productions = new Productions();
  private final List<int[]> trees = new ArrayList<>();

  /** Its source is the trees' words. */
  final Bitext bitext = new Bitext();

  public RuleExtractor(Options options) {
    this.options = options;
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
    trees.add(nodes.toIntArray());
    bitext.add(
        new AlignedPair(
            overt.words(), string, options.side() == TreeSide.SOURCE ? links : links.swapped()));
    return trees.size() - 1;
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
    monitor.begin("extract rules", bitext.size());
    LexicalWeights lexical = new LexicalWeights(bitext);
    RuleCounts counts = new RuleCounts(productions);
    Side strings = bitext.target();
    IntArrayList symbols = new IntArrayList();
    for (int sentence = 0; sentence < bitext.size(); sentence++) {
      LexicalWeights.Factors factors = lexical.of(sentence);
      int offset = strings.start(sentence);
      AlignedTree.Sink sink =
          (fragment, treeWords, string) -> {
            symbols.clear();
            for (int at = 0; at < string.size(); at++) {
              int symbol = string.getInt(at);
              symbols.add(symbol < 0 ? symbol : strings.word(offset + symbol));
            }
            counts.add(
                fragment, symbols, sum(factors.source(), treeWords), sum(factors.target(), string));
          };
      rules(sentence, sink);
      if (options.side() == TreeSide.SOURCE) {
        backOffRules(sentence, sink);
      }
      monitor.advance(1);
    }
    return new RuleTable(counts.table(options, strings.vocabulary()));
  }

  /** Gives each rule of a pair as the table holds it: its fragment, and its string. */
  void eachRule(int sentence, BiConsumer<IntArrayList, int[]> action) {
    int[] words = bitext.target().sentence(sentence);
    rules(
        sentence,
        (fragment, treeWords, string) ->
            action.accept(
                fragment, string.intStream().map(at -> at < 0 ? at : words[at]).toArray()));
  }

  /** The rules of one pair, by the order in which it was added. Any thread may ask. */
  void rules(int sentence, AlignedTree.Sink sink) {
    Alignment links = bitext.links().get(sentence);
    new AlignedTree(trees.get(sentence), productions, links, bitext.target().length(sentence))
        .rules(options, sink);
  }

  /**
   * Pairs each word, under any tag, with the words that it is linked to, which may be none. So
   * every word of the bitext has a translation, even if it is never under a frontier node alone.
   */
  private void backOffRules(int sentence, AlignedTree.Sink sink) {
    Side words = bitext.source();
    Alignment links = bitext.links().get(sentence);
    for (int at = 0, link = 0; at < words.length(sentence); at++) {
      IntArrayList linked = new IntArrayList();
      for (; link < links.size() && links.source(link) == at; link++) {
        linked.add(links.target(link));
      }
      String word = words.vocabulary().get(words.word(words.start(sentence) + at));
      int production = productions.add(Productions.ofWord(Productions.ANY_TAG, word));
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
}
