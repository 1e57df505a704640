package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.Trees;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.syntax.ForestDecoder;
import org.espalier.translate.syntax.RuleExtractor;
import org.espalier.translate.syntax.RuleExtractor.Options;
import org.espalier.translate.syntax.RuleExtractor.TreeSide;

/** The task {@code extract-rules}. */
public final class ExtractRulesTask implements Task {
  private static final Input SOURCE =
      Input.of("source", "Bracketed trees; or tokenised text, if the target has the trees.")
          .as(Input.Role.TRAINING);
  private static final Input TARGET =
      Input.of("target", "The translation of each sentence.").as(Input.Role.TRAINING);
  private static final Parameter<TreeSide> SIDE =
      Parameter.oneOf("tree-side", "The side whose trees the rules are cut from.", TreeSide.class)
          .orElse(Options.DEFAULT.side());
  private static final Parameter<Integer> TRANSLATIONS =
      Parameter.whole(
              "translations", "Rules kept for each source side, by their counts.", 1, 1_000_000)
          .orElse(Options.DEFAULT.translations());
  private static final Output TABLE = Output.model("table", "The rule table.");
  private static final Score SENTENCES = Score.count("sentences", "Sentence pairs trained on.");
  private static final Score SKIPPED =
      Score.count(
              "skipped",
              "Sentence pairs without links, with a fallback tree, or of more than "
                  + ForestDecoder.LONGEST_SENTENCE
                  + " words in the tree.")
          .lowerIsBetter();
  private static final Score RULES = Score.count("rules", "Rules in the table.");

  /** What the counts depend on. */
  static final List<Field> COUNTED =
      List.of(
          SOURCE,
          TARGET,
          RuleFields.LINKS,
          Pharaoh.ONE_BASED,
          SIDE,
          RuleFields.BINARIZE,
          RuleFields.COMPOSE,
          RuleFields.VARIABLES,
          RuleFields.WORDS,
          RuleFields.UNLINKED,
          TRANSLATIONS);

  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>(COUNTED);
    fields.addAll(List.of(CountsFile.INPUT, TABLE, SENTENCES, SKIPPED, RULES));
    return new Declaration(
        "extract-rules",
        3,
        "Extracts and scores rules between tree fragments and strings (Galley et al. 2004, 2006).",
        fields);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Heap.training(Scratch.SORT_MEGABYTES, sizes.total() - sizes.of(CountsFile.INPUT), 12);
  }

  @Override
  public void run(Call call) throws IOException {
    try (RuleExtractor extractor = extractor(call)) {
      CountsFile file = new CountsFile(call, COUNTED);
      read(call, extractor, file, usable -> call.add(usable ? SENTENCES : SKIPPED, 1));
      long rules = file.read(counts -> extractor.write(counts, call.path(TABLE), call.monitor()));
      if (rules == 0) {
        throw InputException.in(
            call.get(RuleFields.LINKS).name(),
            "No pair has both links and a tree.",
            "Align and parse the bitext first.");
      }
      call.add(RULES, rules);
    }
  }

  static RuleExtractor extractor(Call call) throws IOException {
    return RuleFields.extractor(call, call.get(SIDE), call.get(TRANSLATIONS));
  }

  /** Adds the pairs that are usable, and tells of each whether it is. */
  static void read(Call call, RuleExtractor extractor, CountsFile file, Consumer<Boolean> usable) {
    RuleFields.examples(call, SOURCE, TARGET, call.get(SIDE))
        .forEach(
            example -> {
              usable.accept(example.isUsable());
              if (example.isUsable()) {
                example.addTo(extractor);
                file.add(() -> Trees.format(example.tree()), example.string(), example.links());
              }
            });
  }
}
