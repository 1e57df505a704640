package org.espalier.evaluate.internal;

import static org.espalier.evaluate.internal.Measures.count;
import static org.espalier.evaluate.internal.Measures.paired;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.corpus.Conllu;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Sentence;
import org.espalier.evaluate.Metric;

/** Attachment scores as in the CoNLL 2018 shared task. */
public final class LasMetric implements Metric {
  private static final List<String> COLUMNS =
      List.of("words", "labelled", "attached", "upos", "xpos", "fallbacks");
  private static final int WORDS = COLUMNS.indexOf("words");
  private static final int FALLBACKS = COLUMNS.indexOf("fallbacks");
  private static final Parameter<Boolean> SKIP_PUNCTUATION =
      Parameter.flag(
          "skip-punctuation", "Leave out words that the reference tags PUNCT or labels punct.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "las",
        1,
        "Attachment scores of dependency trees in CoNLL-U.",
        SKIP_PUNCTUATION,
        paired(SCORE, "LAS: percentage of words with the right head and label, without subtype."),
        paired("uas", "Percentage of words with the right head."),
        paired("upos", "Percentage of words with the right universal tag."),
        paired("xpos", "Percentage of words with the right treebank-specific tag."),
        Score.count("words", "Words scored; with other tokens, the mean of both files' words."),
        Measures.FALLBACKS);
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public List<String> options(Settings settings) {
    return List.of("punctuation:" + (settings.get(SKIP_PUNCTUATION) ? "no" : "yes"));
  }

  /** Without any tag of a kind in the reference, every missing tag would count as right. */
  @Override
  public List<String> unscored(List<InputFile> references) {
    List<String> untagged = new ArrayList<>(List.of("upos", "xpos"));
    Sentence.read(references.get(0))
        .forEach(
            gold ->
                untagged.removeIf(
                    kind ->
                        !(kind.equals("upos") ? gold.upos() : gold.xpos())
                            .stream().allMatch(Sentence.NO_TAG::equals)));
    return untagged;
  }

  @Override
  public Source<double[]> measure(InputFile system, List<InputFile> references, Call call) {
    boolean skipPunctuation = call.get(SKIP_PUNCTUATION);
    int[] unscored = unscored(references).stream().mapToInt(columns()::indexOf).toArray();
    InputFile reference = references.get(0);
    Source<double[]> rows =
        withOtherTokens(system, reference, skipPunctuation)
            .orElseGet(
                () ->
                    Measures.sideBySide(
                        Conllu.read(system),
                        Conllu.read(reference),
                        (tree, gold) -> Measures.otherWords(tree.words(), gold.words()),
                        (tree, gold) -> statistics(tree, gold, skipPunctuation)));
    return rows.map(
        row -> {
          IntStream.of(unscored).forEach(column -> row[column] = 0);
          return row;
        });
  }

  private static double[] statistics(
      DependencyTree tree, DependencyTree gold, boolean skipPunctuation) {
    double[] row = new double[COLUMNS.size()];
    for (int word = 0; word < gold.size(); word++) {
      if (!skipPunctuation || !isPunctuation(gold, word)) {
        row[WORDS]++;
        addPair(row, tree, word, gold, word, tree.head(word) == gold.head(word));
      }
    }
    row[FALLBACKS] = count(tree.fallback());
    return row;
  }

  private static void addPair(
      double[] row,
      DependencyTree tree,
      int word,
      DependencyTree gold,
      int right,
      boolean attached) {
    row[1] +=
        count(
            attached && withoutSubtype(tree.label(word)).equals(withoutSubtype(gold.label(right))));
    row[2] += count(attached);
    row[3] += count(tree.sentence().upos().get(word).equals(gold.sentence().upos().get(right)));
    row[4] += count(tree.sentence().xpos().get(word).equals(gold.sentence().xpos().get(right)));
  }

  private static boolean isPunctuation(DependencyTree tree, int word) {
    return tree.sentence().upos().get(word).equals("PUNCT")
        || withoutSubtype(tree.label(word)).equals("punct");
  }

  /**
   * A row for each gold sentence, if the files have the same characters in other words or
   * sentences. A word of either file counts half, which makes every score an F1.
   */
  private static Optional<Source<double[]>> withOtherTokens(
      InputFile system, InputFile reference, boolean skipPunctuation) {
    Source<DependencyTree> trees = Conllu.read(system);
    Source<DependencyTree> golds = Conllu.read(reference);
    if (trees.count() == golds.count()
        && trees
            .zip(golds, (tree, gold) -> Measures.otherWords(tree.words(), gold.words()))
            .first(Optional::isPresent)
            .isEmpty()) {
      return Optional.empty();
    }
    WordMatching.Side own = WordMatching.Side.of(system);
    WordMatching.Side right = WordMatching.Side.of(reference);
    if (own.characters().isEmpty() || !own.characters().equals(right.characters())) {
      return Optional.empty();
    }
    system.warn(
        "Its words or sentences are not the reference's, so each score is an F1 over the words that"
            + " match.");
    return Optional.of(
        Source.of(
            system.name(),
            List.of(matched(trees.toList(), own, golds.toList(), right, skipPunctuation))));
  }

  private static double[][] matched(
      List<DependencyTree> trees,
      WordMatching.Side own,
      List<DependencyTree> golds,
      WordMatching.Side right,
      boolean skipPunctuation) {
    double[][] rows = new double[golds.size()][COLUMNS.size()];
    for (WordMatching.Word word : right.words()) {
      rows[word.sentence()][WORDS] +=
          skipPunctuation && isPunctuation(golds.get(word.sentence()), word.index()) ? 0 : 0.5;
    }
    int[] partners = WordMatching.of(own, right);
    int covering = 0;
    for (int at = 0; at < partners.length; at++) {
      WordMatching.Word word = own.words().get(at);
      DependencyTree tree = trees.get(word.sentence());
      while (covering + 1 < right.words().size()
          && right.words().get(covering).end() <= word.start()) {
        covering++;
      }
      boolean paired = partners[at] != WordMatching.NONE;
      WordMatching.Word partner = right.words().get(paired ? partners[at] : covering);
      DependencyTree gold = golds.get(partner.sentence());
      double[] row = rows[partner.sentence()];
      row[FALLBACKS] += count(word.index() == 0 && tree.fallback());
      if (skipPunctuation
          && (paired ? isPunctuation(gold, partner.index()) : isPunctuation(tree, word.index()))) {
        continue;
      }
      row[WORDS] += 0.5;
      if (paired) {
        int head = tree.head(word.index());
        int goldHead = gold.head(partner.index());
        boolean attached =
            (head == DependencyTree.ROOT || goldHead == DependencyTree.ROOT)
                ? head == goldHead
                : partners[at - word.index() + head] == partners[at] - partner.index() + goldHead;
        addPair(row, tree, word.index(), gold, partner.index(), attached);
      }
    }
    return rows;
  }

  private static String withoutSubtype(String label) {
    int colon = label.indexOf(':');
    return colon < 0 ? label : label.substring(0, colon);
  }

  @Override
  public double aggregate(String score, double[] sums) {
    return switch (score) {
      case SCORE -> Measures.percent(sums[1], sums[0]);
      case "uas" -> Measures.percent(sums[2], sums[0]);
      case "upos", "xpos" -> Measures.percent(sums[columns().indexOf(score)], sums[0]);
      default -> sums[columns().indexOf(score)];
    };
  }
}
