package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Declaration;
import org.espalier.evaluate.internal.ngrams.Ngrams;

/** chrF with the defaults of sacreBLEU: up to 6 characters, no spaces, recall weighted twice. */
public final class ChrfMetric extends TranslationMetric {
  private static final int ORDER = 6;
  private static final int BETA_SQUARED = 4;
  private static final int NEXT_LINE = 0x85;
  private static final List<String> COUNTS = List.of("matches", "system", "reference");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "chrf",
        1,
        "F-score of character n-grams, which does not depend on tokenisation.",
        LOWERCASE,
        TOKENIZE,
        Measures.paired(SCORE, "chrF2, from 0 to 100."),
        Measures.paired("precision", "Mean precision of the 1- to 6-grams, in percent."),
        Measures.paired("recall", "Mean recall of the 1- to 6-grams, in percent."));
  }

  @Override
  boolean countsWords() {
    return false;
  }

  @Override
  public List<String> columns() {
    List<String> columns = new ArrayList<>();
    for (String count : COUNTS) {
      for (int order = 1; order <= ORDER; order++) {
        columns.add(count + "-" + order);
      }
    }
    return columns;
  }

  @Override
  double[] statistics(List<String> hypothesis, List<List<String>> references) {
    int[] characters = characters(hypothesis);
    return references.stream()
        .map(reference -> against(characters, characters(reference)))
        .reduce((best, next) -> aggregate(SCORE, next) > aggregate(SCORE, best) ? next : best)
        .orElseThrow();
  }

  private static int[] characters(List<String> words) {
    return String.join("", words)
        .codePoints()
        .filter(
            point ->
                !Character.isWhitespace(point)
                    && !Character.isSpaceChar(point)
                    && point != NEXT_LINE)
        .toArray();
  }

  private static double[] against(int[] hypothesis, int[] reference) {
    Ngrams ngrams = new Ngrams(ORDER);
    ngrams.add(reference);
    int[] matches = ngrams.matches(hypothesis);
    double[] row = new double[COUNTS.size() * ORDER];
    // An order that the reference is too short for is not held against the system.
    for (int order = 0; order < Math.min(ORDER, reference.length); order++) {
      row[order] = matches[order];
      row[ORDER + order] = Math.max(0, hypothesis.length - order);
      row[2 * ORDER + order] = reference.length - order;
    }
    return row;
  }

  @Override
  public double aggregate(String score, double[] sums) {
    double precision = 0;
    double recall = 0;
    int orders = 0;
    for (int order = 0; order < ORDER; order++) {
      if (sums[ORDER + order] > 0) {
        precision += sums[order] / sums[ORDER + order];
        recall += Measures.ratio(sums[order], sums[2 * ORDER + order]);
        orders++;
      }
    }
    double weighted =
        Measures.ratio((1 + BETA_SQUARED) * precision * recall, BETA_SQUARED * precision + recall);
    return Measures.percent(
        switch (score) {
          case "precision" -> precision;
          case "recall" -> recall;
          default -> weighted;
        },
        orders);
  }
}
