package org.espalier.parse.internal.tasks;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.Limits;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Treebanks;
import org.espalier.corpus.Trees;

/** The task {@code prepare-treebank}. */
public final class PrepareTreebankTask implements Task {
  private static final Input TREEBANK = Input.of("treebank", "Bracketed trees.");
  private static final Parameter<Boolean> EMPTY_ELEMENTS =
      Parameter.flag(
          "empty-elements",
          "Keep traces and other empty elements; with function-tags, indices too.");
  private static final Parameter<Boolean> FUNCTION_TAGS =
      Parameter.flag("function-tags", "Keep function tags, as in NP-SBJ.");
  private static final Parameter<Boolean> LOWER_CASE =
      Parameter.flag("lowercase", "Put the words in lower case.");
  private static final Parameter<Boolean> SPLIT_HYPHENS =
      Parameter.flag("split-hyphens", "Split words at hyphens; each part gets the word's tag.");
  private static final Parameter<Binarization> BINARIZE =
      Parameter.oneOf(
              "binarize",
              "Binarise on this side, with nodes such as @NP. Without it, such nodes are removed.",
              Binarization.class)
          .optional();
  private static final Output TREES = Output.of("trees", "The prepared trees, one to a line.");
  private static final Score SENTENCES = Score.count("sentences", "Trees written.");
  private static final Score WORDS = Score.count("words", "Words in them, without empty elements.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "prepare-treebank",
        2,
        "Removes function tags and traces from bracketed trees, or otherwise prepares them.",
        TREEBANK,
        EMPTY_ELEMENTS,
        FUNCTION_TAGS,
        LOWER_CASE,
        SPLIT_HYPHENS,
        BINARIZE,
        TREES,
        SENTENCES,
        WORDS);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public void run(Call call) {
    UnaryOperator<PhraseTree> preparation = preparation(call);
    Optional<Binarization> binarization = call.find(BINARIZE);
    Source<PhraseTree> trees = Brackets.read(call.get(TREEBANK));
    try (TextWriter out = call.writer(TREES)) {
      call.eachSentence(
          trees.mapIndexed(
              (raw, index) -> {
                PhraseTree tree = preparation.apply(raw);
                if (binarization.isPresent()
                    && tree.preterminals().size() > Limits.TREE_DEPTH / 2) {
                  throw trees.faultAt(
                      index,
                      "This tree is past the limit of "
                          + Limits.TREE_DEPTH / 2
                          + " words for binarising.",
                      "Split the sentence, or leave it out.");
                }
                return binarization.isPresent() && !tree.fallback()
                    ? binarization.get().apply(tree)
                    : tree;
              }),
          () ->
              tree -> {
                call.add(SENTENCES, 1);
                call.add(WORDS, tree.words().size());
                return Trees.format(tree);
              },
          out::write);
    }
  }

  private static UnaryOperator<PhraseTree> preparation(Call call) {
    boolean emptyElements = call.get(EMPTY_ELEMENTS);
    boolean functionTags = call.get(FUNCTION_TAGS);
    boolean lowerCase = call.get(LOWER_CASE);
    boolean splitHyphens = call.get(SPLIT_HYPHENS);
    return raw -> {
      PhraseTree tree = Binarization.undo(raw);
      tree = emptyElements ? tree : Treebanks.withoutIndices(Treebanks.withoutEmptyElements(tree));
      tree = functionTags ? tree : Treebanks.withoutFunctionTags(tree);
      tree = lowerCase ? Treebanks.lowerCased(tree) : tree;
      return splitHyphens ? Treebanks.splitAtHyphens(tree) : tree;
    };
  }
}
