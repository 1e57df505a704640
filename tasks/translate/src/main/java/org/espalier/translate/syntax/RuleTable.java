package org.espalier.translate.syntax;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.rules.Productions;
import org.espalier.translate.internal.rules.RuleFilter;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.syntax.RuleExtractor.TreeSide;

/** Scored rules between tree fragments and strings. Any thread may read it. */
public final class RuleTable {
  final RuleIndex index;

  RuleTable(RuleIndex index) {
    this.index = index;
  }

  /**
   * Opens a table at once. A damaged part of it throws an {@link org.espalier.api.InputException}
   * when that part is first read.
   */
  public static RuleTable load(InputFile file) throws IOException {
    return new RuleTable(RuleIndex.load(file));
  }

  public void save(Path path) throws IOException {
    index.save(path);
  }

  public TreeSide side() {
    return index.hasTargetTrees() ? TreeSide.TARGET : TreeSide.SOURCE;
  }

  /** How the trees were binarised. */
  public Optional<Binarization> binarization() {
    return index.binarization();
  }

  /** The number of rules. */
  public int size() {
    return index.size();
  }

  /** Whether the bitext had this word in the source language. */
  public boolean hasSourceWord(String word) {
    int found =
        index.hasTargetTrees()
            ? index.words.find(Text.unbroken(word))
            : index.productions.find(Productions.ofWord(Productions.ANY_TAG, word));
    return found != Vocabulary.UNKNOWN;
  }

  /**
   * Writes a table of just the rules that some sentences may use, which translates them exactly as
   * this one does. Returns its number of rules.
   */
  public int filter(List<Source<List<String>>> texts, Path table, Path scratch) throws IOException {
    try (Scratch files = new Scratch(scratch)) {
      RuleFilter.filter(index, texts, files).write(table);
    }
    return load(InputFile.of(table)).size();
  }

  /** Spells out every rule. */
  public void forEach(Consumer<Rule> action) {
    for (int fragment = 0; fragment < index.fragments(); fragment++) {
      PhraseTree tree = index.tree(fragment);
      for (int rule = index.firstRule(fragment); rule < index.firstRule(fragment + 1); rule++) {
        List<Float> scores = new ArrayList<>();
        for (int score = 0; score < RuleIndex.SCORES; score++) {
          scores.add(index.score(rule, score));
        }
        List<Rule.Symbol> string = Arrays.stream(index.string(rule)).mapToObj(this::spell).toList();
        action.accept(new Rule(tree, string, List.copyOf(scores), index.count(rule)));
      }
    }
  }

  private Rule.Symbol spell(int symbol) {
    return symbol < 0 ? new Rule.Symbol("", ~symbol) : new Rule.Symbol(index.words.get(symbol), -1);
  }
}
