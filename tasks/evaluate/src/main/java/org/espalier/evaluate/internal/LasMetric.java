package org.espalier.evaluate.internal;

import static org.espalier.evaluate.internal.Measures.count;
import static org.espalier.evaluate.internal.Measures.paired;

import java.util.ArrayList;
import java.util.List;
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
        Score.count("words", "Words scored."),
        Measures.FALLBACKS);
  }

  @Override
  public List<String> columns() {
    return List.of("words", "labelled", "attached", "upos", "xpos", "fallbacks");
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
    return Measures.sideBySide(
        Conllu.read(system),
        Conllu.read(references.get(0)),
        (tree, gold) -> Measures.otherWords(tree.words(), gold.words()),
        (tree, gold) -> {
          double[] row = statistics(tree, gold, skipPunctuation);
          IntStream.of(unscored).forEach(column -> row[column] = 0);
          return row;
        });
  }

  private static double[] statistics(
      DependencyTree tree, DependencyTree gold, boolean skipPunctuation) {
    int words = 0;
    int labelled = 0;
    int attached = 0;
    int upos = 0;
    int xpos = 0;
    for (int word = 0; word < gold.size(); word++) {
      String goldTag = gold.sentence().upos().get(word);
      String goldLabel = withoutSubtype(gold.label(word));
      if (skipPunctuation && (goldTag.equals("PUNCT") || goldLabel.equals("punct"))) {
        continue;
      }
      boolean rightHead = tree.head(word) == gold.head(word);
      words++;
      attached += count(rightHead);
      labelled += count(rightHead && withoutSubtype(tree.label(word)).equals(goldLabel));
      upos += count(tree.sentence().upos().get(word).equals(goldTag));
      xpos += count(tree.sentence().xpos().get(word).equals(gold.sentence().xpos().get(word)));
    }
    return new double[] {words, labelled, attached, upos, xpos, count(tree.fallback())};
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
