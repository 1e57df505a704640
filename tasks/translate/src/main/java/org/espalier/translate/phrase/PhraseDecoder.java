package org.espalier.translate.phrase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.espalier.translate.Decoder;
import org.espalier.translate.Feature;
import org.espalier.translate.FeatureFunction.Formalism;
import org.espalier.translate.FeatureFunction.Grammar;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.features.FeatureSet;
import org.espalier.translate.lm.LanguageModel;

/** Translates with a phrase table and a language model. Unknown words are passed through. */
public final class PhraseDecoder implements Decoder<ZonedSentence> {
  /** A longer sentence falls back to translation without reordering, in pieces of this length. */
  public static final int LONGEST_SENTENCE = 1000;

  /**
   * How widely to search. With a beam that never fills, and all translations, search is exact.
   *
   * @param beam hypotheses kept for each number of translated words
   * @param distortion the longest jump between phrases, or -1 for any
   * @param translations how many of each source phrase to try
   * @param futureDistortion whether hypotheses are ranked with the jumps that they must still make
   */
  public record Breadth(int beam, int distortion, int translations, boolean futureDistortion) {
    public static final Breadth DEFAULT = new Breadth(50, 12, 20);

    public Breadth(int beam, int distortion, int translations) {
      this(beam, distortion, translations, true);
    }
  }

  private final PhraseTable table;
  private final LanguageModel model;
  private final Breadth breadth;
  private final FeatureSet features;

  public PhraseDecoder(PhraseTable table, LanguageModel model, Breadth breadth) {
    this.table = table;
    this.model = model;
    this.breadth = breadth;
    features =
        new FeatureSet(
            new Grammar(Formalism.PHRASE_BASED, table.hasOrientations(), table.jumps() != null));
  }

  @Override
  public List<Feature> features() {
    return features.list();
  }

  @Override
  public Function<ZonedSentence, List<Translation>> session(Weights weights, int nbest) {
    PhraseScorer scorer = new PhraseScorer(table, features, model, weights, breadth.translations());
    return sentence ->
        sentence.words().size() > LONGEST_SENTENCE
            ? List.of(inPieces(sentence.words(), scorer))
            : translate(sentence, scorer, nbest, breadth.distortion());
  }

  private List<Translation> translate(
      ZonedSentence sentence, PhraseScorer scorer, int nbest, int distortion) {
    Options options =
        new Options(
            sentence.words(), scorer, Math.max(1, table.longest()), table.hasOrientations());
    Beam beam = new Beam(breadth.beam(), nbest > 1);
    int limit = distortion < 0 ? Integer.MAX_VALUE : distortion;
    Hypothesis[] complete =
        new StackSearch(sentence, options, scorer, beam, limit, breadth.futureDistortion()).run();
    // Zones under a distortion limit can leave only dead ends. The source's order is always open.
    boolean fallback = complete.length == 0;
    if (fallback) {
      complete =
          new StackSearch(sentence, options, scorer, beam, 0, breadth.futureDistortion()).run();
    }
    List<Translation> translations = new ArrayList<>();
    for (List<Option> path : Lattice.paths(complete, nbest)) {
      translations.add(scorer.translation(path, options.length(), fallback));
    }
    return translations;
  }

  private Translation inPieces(List<String> source, PhraseScorer scorer) {
    List<String> words = new ArrayList<>();
    double[] sums = features.zeros();
    for (int start = 0; start < source.size(); start += LONGEST_SENTENCE) {
      List<String> piece = source.subList(start, Math.min(source.size(), start + LONGEST_SENTENCE));
      Translation part = translate(ZonedSentence.of(piece), scorer, 1, 0).get(0);
      words.addAll(part.words());
      Arrays.setAll(sums, feature -> sums[feature] + part.features()[feature]);
    }
    return new Translation(words, sums, true);
  }
}
