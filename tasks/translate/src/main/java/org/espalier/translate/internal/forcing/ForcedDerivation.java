package org.espalier.translate.internal.forcing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.PhraseTree;
import org.espalier.translate.internal.chart.ChartGrammar;
import org.espalier.translate.internal.chart.DottedChart.Dot;
import org.espalier.translate.internal.forcing.ForcedSearch.Item;
import org.espalier.translate.internal.forcing.ForcedSearch.Use;
import org.espalier.translate.internal.rules.SourceTrie;
import org.espalier.translate.internal.shared.LexicalWeights;

/** Reads the tree and the word links off one forced derivation. */
public final class ForcedDerivation {
  private final ChartGrammar grammar;
  private final LexicalWeights lexical;
  private final int[] source;
  private final int[] target;
  private final BitSet written = new BitSet();
  private final Alignment.Builder links = new Alignment.Builder();
  private int read;

  /** Both sides are numbered as in the extractor's bitext, whose source is the trees' words. */
  public ForcedDerivation(
      ChartGrammar grammar, LexicalWeights lexical, int[] source, int[] target) {
    this.grammar = grammar;
    this.lexical = lexical;
    this.source = source;
    this.target = target;
  }

  public PhraseTree read(Item root, List<String> words) {
    PhraseTree tree = grammar.restored(tree(root));
    for (int at = written.nextClearBit(0); at < words.size(); at = written.nextClearBit(at + 1)) {
      int tag = grammar.tags.of(grammar.sides.words.find(words.get(at)));
      tree = with(tree, at, PhraseTree.preterminal(grammar.sides.labels.get(tag), words.get(at)));
    }
    return tree;
  }

  public Alignment links() {
    return links.build();
  }

  public boolean dropsWords() {
    return read < source.length;
  }

  private PhraseTree tree(Item item) {
    Use use = item.use();
    IntArrayList sources = new IntArrayList();
    for (Dot dot = use.dot(); dot != null; dot = dot.before()) {
      if (dot.label() == SourceTrie.NONE) {
        sources.add(dot.start());
      }
    }
    IntArrayList targets = new IntArrayList();
    for (int symbol = 0; symbol < use.starts().length; symbol++) {
      if (use.group().string()[symbol] >= 0) {
        targets.add(use.starts()[symbol]);
        written.set(use.starts()[symbol]);
      }
    }
    read += sources.size();
    link(sources, targets);
    return grammar.sides.tree(
        item.choice().rule(), Arrays.stream(use.tails()).map(this::tree).toList());
  }

  /** Links each word of a rule to its likeliest partner there, unless no link is likelier. */
  private void link(IntArrayList sources, IntArrayList targets) {
    for (int from : sources) {
      partner(targets, lexical.unlinkedTarget(source[from]), to -> count(from, to))
          .ifPresent(to -> links.add(from, to));
    }
    for (int to : targets) {
      partner(sources, lexical.unlinkedSource(target[to]), from -> count(from, to))
          .ifPresent(from -> links.add(from, to));
    }
  }

  private int count(int from, int to) {
    return lexical.linked(target[to], source[from]);
  }

  private static Optional<Integer> partner(
      IntArrayList positions, int unlinked, IntUnaryOperator count) {
    return positions
        .intStream()
        .boxed()
        .max(Comparator.comparingInt(count::applyAsInt))
        .filter(best -> count.applyAsInt(best) > unlinked);
  }

  /** Puts a word from null into the lowest phrase around its place; at an end, into the highest. */
  private static PhraseTree with(PhraseTree phrase, int position, PhraseTree word) {
    List<PhraseTree> children = new ArrayList<>(phrase.children());
    boolean wraps = phrase.label().equals(PhraseTree.ROOT) && children.size() == 1;
    int child = 0;
    for (int start = 0; child < children.size(); child++) {
      PhraseTree next = children.get(child);
      int end = start + next.words().size();
      if ((start < position && position < end) || (wraps && !next.isPreterminal())) {
        children.set(child, with(next, position - start, word));
        return PhraseTree.phrase(phrase.label(), children);
      }
      if (position == start) {
        break;
      }
      start = end;
    }
    children.add(child, word);
    return PhraseTree.phrase(phrase.label(), children);
  }
}
