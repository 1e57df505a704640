package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Score;
import org.espalier.evaluate.Bleu;

/** Corpus {@link Bleu}. */
public final class BleuMetric extends TranslationMetric {
  private static final int ORDER = 4;

  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>();
    fields.add(LOWERCASE);
    fields.add(TOKENIZE);
    fields.add(Measures.paired(SCORE, "BLEU, from 0 to 100."));
    for (int order = 1; order <= ORDER; order++) {
      fields.add(
          Measures.paired("precision-" + order, "Percentage of " + order + "-grams that match."));
    }
    fields.add(Measures.paired("brevity", "The brevity penalty, from 0 to 1.").withDecimals(3));
    fields.add(Score.count("length", "The system's words."));
    fields.add(Score.count("reference-length", "Words of the references closest in length."));
    return new Declaration("bleu", 1, "Corpus BLEU: 4-grams, no smoothing.", fields);
  }

  @Override
  public List<String> columns() {
    return List.of(
        "matches-1",
        "matches-2",
        "matches-3",
        "matches-4",
        "length",
        "total-2",
        "total-3",
        "total-4",
        "reference-length");
  }

  @Override
  double[] statistics(List<String> hypothesis, List<List<String>> references) {
    return new Bleu(references).statistics(hypothesis);
  }

  @Override
  public double aggregate(String score, double[] sums) {
    return switch (score) {
      case SCORE -> Bleu.score(sums);
      case "brevity" -> Bleu.brevityPenalty(sums);
      case "length", "reference-length" -> sums[columns().indexOf(score)];
      default -> {
        int order = score.charAt(score.length() - 1) - '1';
        yield Measures.percent(sums[order], sums[ORDER + order]);
      }
    };
  }
}
