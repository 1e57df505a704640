package org.espalier.translate.internal.tasks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Treebanks;
import org.espalier.corpus.Trees;
import org.espalier.translate.FeatureFunction;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.tasks.RuleFields.Example;
import org.espalier.translate.syntax.ChartDecoder;
import org.espalier.translate.syntax.ForcedAligner;
import org.espalier.translate.syntax.RuleExtractor;
import org.espalier.translate.syntax.RuleExtractor.TreeSide;

/** The task {@code force-align}. */
public final class ForceAlignTask implements Task {
  private static final int PAPER_CELL_SIZE = 150;

  private static final Input SOURCE = Input.of("source", "Tokenised text.");
  private static final Input TARGET = Input.of("target", "Bracketed trees of its translations.");
  private static final Input WEIGHTS =
      Input.of("weights", "Of the decoder string-to-tree. Without them, untuned defaults.")
          .optional();
  private static final Parameter<Integer> CELL_SIZE =
      Parameter.whole("cell-size", "Derivations kept for each source span.", 1, 1_000_000)
          .orElse(PAPER_CELL_SIZE);
  private static final Parameter<Boolean> LEAVE_ONE_OUT =
      Parameter.flag("leave-one-out", "Align each pair with only the other pairs' rules.");
  private static final Parameter<Boolean> WITHOUT_NULLS =
      Parameter.flag("without-nulls", "A pair that needs a null translation is not aligned.");
  private static final Parameter<Integer> MAX_LENGTH =
      Parameter.whole(
              "max-length",
              "A pair with a longer side gives rules, but is not aligned.",
              1,
              ChartDecoder.LONGEST_SENTENCE)
          .orElse(50);
  private static final Output TREES =
      Output.of("trees", "Each derivation's target tree. A pair without one gets a fallback.");
  private static final Output NEW_LINKS =
      Output.of("alignment", "Each derivation's word links, or an empty line.");
  private static final Score SENTENCES = Score.count("sentences", "Sentence pairs read.");
  private static final Score ALIGNED = Score.of("aligned", "Percentage of them that were aligned.");
  private static final Score CHANGED =
      Score.of("changed", "Percentage of the aligned pairs whose tree is not the given one.");
  private static final Score NULLS =
      Score.of("nulls", "Percentage of the aligned pairs that needed a null translation.")
          .lowerIsBetter();

  private record Written(String tree, String links) {}

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "force-align",
        2,
        "Derives each target sentence from its source, with all the string-to-tree rules of the"
            + " bitext (Liu et al. 2012).",
        SOURCE,
        TARGET,
        RuleFields.LINKS,
        Pharaoh.ONE_BASED,
        WEIGHTS,
        LEAVE_ONE_OUT,
        WITHOUT_NULLS,
        CELL_SIZE,
        MAX_LENGTH,
        RuleFields.BINARIZE,
        RuleFields.COMPOSE,
        RuleFields.VARIABLES,
        RuleFields.WORDS,
        RuleFields.UNLINKED,
        TREES,
        NEW_LINKS,
        SENTENCES,
        ALIGNED,
        CHANGED,
        NULLS);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public List<String> partVersions() {
    return FeatureFunction.versions();
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(256, 100 * sizes.total()).parallel();
  }

  @Override
  public void run(Call call) throws IOException {
    Weights weights = DecodeTask.weights(call, WEIGHTS, ChartDecoder.FEATURES);
    Source<Example> examples = RuleFields.examples(call, SOURCE, TARGET, TreeSide.TARGET);
    RuleExtractor extractor = RuleFields.extractor(call, TreeSide.TARGET, Integer.MAX_VALUE);
    IntArrayList pairs = new IntArrayList();
    examples.forEach(example -> pairs.add(example.isUsable() ? example.addTo(extractor) : -1));
    ForcedAligner aligner =
        new ForcedAligner(extractor, weights, call.get(CELL_SIZE), call.monitor());
    Source<Map.Entry<Example, Integer>> numbered =
        examples.mapIndexed((example, index) -> Map.entry(example, pairs.getInt(index.intValue())));
    try (TextWriter trees = call.writer(TREES);
        TextWriter links = call.writer(NEW_LINKS)) {
      call.eachSentence(
          numbered,
          () -> entry -> align(call, aligner, entry.getKey(), entry.getValue()),
          (Written written) -> {
            trees.write(written.tree());
            links.line(written.links());
          });
    }
  }

  private static Written align(Call call, ForcedAligner aligner, Example example, int pair) {
    Optional<ForcedAligner.Result> found =
        pair < 0 || Math.max(example.words(), example.string().size()) > call.get(MAX_LENGTH)
            ? Optional.empty()
            : aligner
                .align(pair, call.get(LEAVE_ONE_OUT))
                .filter(result -> !(result.hasNulls() && call.get(WITHOUT_NULLS)));
    call.add(SENTENCES, 1);
    call.average(ALIGNED, found.isPresent() ? 100 : 0);
    if (found.isEmpty()) {
      return new Written(Trees.format(PhraseTree.flat(example.tree().sentence())), "");
    }
    ForcedAligner.Result result = found.get();
    call.average(
        CHANGED, result.tree().equals(Treebanks.withoutEmptyElements(example.tree())) ? 0 : 100);
    call.average(NULLS, result.hasNulls() ? 100 : 0);
    return new Written(Trees.format(result.tree()), Pharaoh.format(result.links()));
  }
}
