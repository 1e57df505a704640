package org.espalier.evaluate.internal;

import static org.espalier.evaluate.internal.Measures.count;

import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;

/** The task {@code word-usage}: Table 3 of Katz-Brown et al. 2011. */
public final class WordUsageTask implements Task {
  private static final Input TREES =
      Input.of("trees", "Trees of either kind, with universal or Penn Treebank tags.");
  private static final Parameter<String> WORD =
      Parameter.text("word", "The word to count, in any case, such as click.");
  private static final Score NOUN = Score.count("noun", "Times that the word is tagged as a noun.");
  private static final Score VERB = Score.count("verb", "Times that the word is tagged as a verb.");
  private static final Score OCCURRENCES =
      Score.count("occurrences", "Times that the word occurs.");
  private static final Score IMPERATIVE =
      Score.of("imperative", "Percentage of the sentences that begin with their root verb.")
          .withDecimals(1);

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "word-usage",
        2,
        "Counts a word's noun and verb tags, and the sentences parsed as imperatives.",
        TREES,
        WORD,
        NOUN,
        VERB,
        OCCURRENCES,
        IMPERATIVE,
        Measures.SENTENCES);
  }

  @Override
  public boolean printsScores() {
    return true;
  }

  @Override
  public void run(Call call) {
    String wanted = Text.lowerCase(call.get(WORD));
    Trees.read(call.get(TREES))
        .forEach(
            tree -> {
              Sentence sentence = tree.sentence();
              for (int word = 0; word < sentence.size(); word++) {
                if (Text.lowerCase(sentence.words().get(word)).equals(wanted)) {
                  call.add(OCCURRENCES, 1);
                  call.add(NOUN, count(isNoun(tag(sentence, word))));
                  call.add(VERB, count(isVerb(tag(sentence, word))));
                }
              }
              if (sentence.size() > 0) {
                call.add(Measures.SENTENCES, 1);
                call.average(
                    IMPERATIVE, 100 * count(isVerb(tag(sentence, 0)) && beginsWithRoot(tree)));
              }
            });
  }

  private static String tag(Sentence sentence, int word) {
    String universal = sentence.upos().get(word);
    return universal.equals(Sentence.NO_TAG) ? sentence.xpos().get(word) : universal;
  }

  private static boolean isNoun(String tag) {
    return tag.equals("NOUN") || tag.equals("PROPN") || tag.startsWith("NN");
  }

  private static boolean isVerb(String tag) {
    return tag.equals("VERB") || tag.startsWith("VB");
  }

  private static boolean beginsWithRoot(Tree tree) {
    return !tree.fallback()
        && (tree instanceof DependencyTree dependencies
            ? dependencies.head(0) == DependencyTree.ROOT
            : isHeadedByFirstWord((PhraseTree) tree));
  }

  /** Follows the first child while it is the head. As in UD, an auxiliary is not the head. */
  private static boolean isHeadedByFirstWord(PhraseTree node) {
    List<PhraseTree> overt =
        node.children().stream().filter(child -> !child.words().isEmpty()).toList();
    PhraseTree first = overt.get(0);
    if (!is(first, "VP") && overt.stream().anyMatch(child -> is(child, "VP"))) {
      return false;
    }
    return first.isPreterminal()
        ? is(node, "VP")
        : (is(first, "VP") || is(first, "S")) && isHeadedByFirstWord(first);
  }

  private static boolean is(PhraseTree node, String category) {
    return Bracketing.bare(node.label()).equals(category);
  }
}
