package org.espalier.parse.mst;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.corpus.DependencyTree;
import org.espalier.parse.internal.dependency.Token;
import org.espalier.parse.internal.linear.LinearScorer;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Templates;
import org.espalier.parse.internal.linear.Weights;

/**
 * The features of a tree's parts, for one thread. Each has a weight for its direction, and one for
 * its direction and length together. The templates are part of the model format.
 *
 * <p>Atoms: of the head h (or the inner sibling) and the dependent m, the word w, tag t, fine tag
 * x, shape c, and the tags and words before (-) and after (&gt;); b, a tag between the two, or the
 * head's tag beside two siblings; marks and verbs, the numbers of those between them; p, the {@link
 * Openers opener} of a word's phrase.
 */
final class Parts {
  private static final List<String> ATOMS =
      List.of(
          "h.w h.t h.x h.c h-.t h>.t h-.w h>.w h.p m.w m.t m.x m.c m-.t m>.t m-.w m>.w m.p marks verbs b"
              .split(" "));
  private static final int MARGIN = 100 * Weights.STEP;
  private static final int PER_WORD = 9;
  private static final int MARKS = 18;
  private static final int VERBS = 19;
  private static final int THIRD_TAG = 20;

  /** For each length class: the weight of any length, and its own. */
  private static final int[][] CLASSES =
      IntStream.rangeClosed(0, 8)
          .mapToObj(length -> new int[] {0, length + 1})
          .toArray(int[][]::new);

  private enum Kind {
    ARC(
        """
        h.w h.t h.w+h.t h.x h-.t+h.t+h>.t

        m.w m.t m.w+m.t m.x m-.t+m.t+m>.t

        h.w+h.t+m.w+m.t h.w+m.w h.w+h.t+m.t h.t+m.w+m.t h.t+m.t h.x+m.x h.x+m.t h.t+m.x h.w+m.x h.x+m.w
        h.t+h>.t+m-.t+m.t h-.t+h.t+m-.t+m.t h.t+h>.t+m.t+m>.t h-.t+h.t+m.t+m>.t
        h-.t+h.t+m.t h.t+h>.t+m.t h.t+m-.t+m.t h.t+m.t+m>.t h.t+m.t+marks h.c+m.c+h.t+m.t
        h-.w+h.t+m.t h>.w+h.t+m.t h.t+m-.w+m.t h.t+m>.w+m.t h.w+m-.w h-.w+m.w h-.w+h.t+m-.w+m.t
        m.p+m.t m.p+h.t+m.t m.p+h.w+m.t m.p+h.x+m.t m.p+h.t+m.w h.p+h.t+m.t h.p+m.p+h.t+m.t
        verbs+h.t+m.t verbs+m.p+h.t+m.t verbs+marks+h.t+m.t verbs+h.p+h.t+m.t
        """),
    BETWEEN("h.t+b+m.t h.t+b+m.w h.w+b+m.t"),
    SIBLINGS(
        "h.t+m.t h.w+m.w h.w+m.t h.t+m.w h.x+m.x h.t+m.t+marks h.t+m-.t+m.t h.t+m-.w+m.t h.p+m.p+h.t+m.t h.t+m.p+m.t h.t+m.t+verbs"),
    FAMILY("b+h.t+m.t"),
    FIRST("h.t+m.t h.w+m.t h.t+m.w h.x+m.x h.t+m.p+m.t h.t+m-.t+m.t h.t+h>.t+m.t");

    @SuppressWarnings("ImmutableEnumChecker") // Templates never change once they are built.
    private final Templates templates;

    Kind(String text) {
      templates = new Templates(name(), ATOMS, text);
    }
  }

  /** Scores or updates the features of one kind over the current atoms. */
  private interface Use {
    int of(Kind kind, int direction, int length);
  }

  private final LinearScorer[] scorers;
  private final long[] atoms = new long[ATOMS.size()];
  private final Use scoring = this::score;
  private Token[] tokens = new Token[0];
  private Openers openers = new Openers(tokens);

  /** For each word, the nearest one before it that has its tag, or -1. */
  private int[] earlier = new int[0];

  Parts(Weights weights) {
    scorers =
        Stream.of(Kind.values())
            .map(kind -> new LinearScorer(kind.templates, weights, 2))
            .toArray(LinearScorer[]::new);
  }

  /**
   * Turns to a sentence. The scores hold until the next call.
   *
   * @param bonus is added to the score of each arc, by head and dependent
   */
  PartScores of(Token[] sentence, IntBinaryOperator bonus) {
    tokens = sentence;
    openers = new Openers(sentence);
    earlier = new int[sentence.length];
    Map<Long, Integer> latest = new HashMap<>();
    for (int word = 0; word < sentence.length; word++) {
      earlier[word] = latest.getOrDefault(sentence[word].coarse(), -1);
      latest.put(sentence[word].coarse(), word);
    }
    int[][] pairs = new int[sentence.length][sentence.length];
    for (int inner = 0; inner < sentence.length; inner++) {
      for (int outer = 0; outer < sentence.length; outer++) {
        pairs[inner][outer] = inner == outer ? 0 : pair(Kind.SIBLINGS, inner, outer, scoring);
      }
    }
    return new PartScores() {
      @Override
      public int words() {
        return sentence.length;
      }

      @Override
      public int arc(int head, int dependent) {
        return useArc(head, dependent, scoring) + bonus.applyAsInt(head, dependent);
      }

      @Override
      public int sibling(int head, int sibling, int dependent) {
        return (sibling == head ? 0 : pairs[sibling][dependent])
            + useFamily(head, sibling, dependent, scoring);
      }
    };
  }

  /**
   * Updates the perceptron, whose weights these are, unless the right tree wins by a margin for
   * each wrong head.
   *
   * @return the number of words whose parts were updated
   */
  int learn(Token[] sentence, int[] gold, Perceptron perceptron) {
    PartScores scores = of(sentence, (head, word) -> head == gold[word] ? 0 : MARGIN);
    int[] rival = new SiblingChart(scores).best().value();
    int updates = 0;
    for (int word = 0; word < gold.length; word++) {
      if (gold[word] != rival[word]
          || (gold[word] != DependencyTree.ROOT
              && SiblingChart.sibling(gold, word) != SiblingChart.sibling(rival, word))) {
        update(gold, word, perceptron, 1);
        update(rival, word, perceptron, -1);
        updates++;
      }
    }
    perceptron.endExample();
    return updates;
  }

  /** Moves the weights of one word's parts in a tree of the current sentence. */
  private void update(int[] heads, int word, Perceptron perceptron, int steps) {
    Use use =
        (kind, direction, length) -> {
          for (int outcome : CLASSES[length]) {
            perceptron.update(kind.templates, atoms, direction, outcome, steps);
          }

          return 0;
        };
    useArc(heads[word], word, use);
    if (heads[word] != DependencyTree.ROOT) {
      int sibling = SiblingChart.sibling(heads, word);
      useFamily(heads[word], sibling, word, use);
      if (sibling != heads[word]) {
        pair(Kind.SIBLINGS, sibling, word, use);
      }
    }
  }

  private int score(Kind kind, int direction, int length) {
    int[] scores = scorers[kind.ordinal()].score(atoms, direction, CLASSES[length], 2L * length);
    return scores[0] + scores[1];
  }

  private int useArc(int head, int dependent, Use use) {
    int score = pair(Kind.ARC, head, dependent, use);
    int left = Math.min(head, dependent);
    for (int word = left + 1; word < Math.max(head, dependent); word++) {
      if (earlier[word] <= left) {
        atoms[THIRD_TAG] = tokens[word].coarse();
        score += use.of(Kind.BETWEEN, head < dependent ? 1 : 0, length(head, dependent));
      }
    }
    return score;
  }

  private int useFamily(int head, int sibling, int dependent, Use use) {
    if (sibling == head) {
      return pair(Kind.FIRST, head, dependent, use);
    }
    // This runs a cubic number of times, so it sets only the atoms that the templates read.
    atoms[1] = tokens[sibling].coarse();
    atoms[PER_WORD + 1] = tokens[dependent].coarse();
    atoms[THIRD_TAG] = tokens[head].coarse();
    return use.of(Kind.FAMILY, head < dependent ? 1 : 0, 0);
  }

  private int pair(Kind kind, int from, int to, Use use) {
    describe(from, 0);
    describe(to, PER_WORD);
    atoms[MARKS] = Math.min(3, Math.abs(token(from).marks() - token(to).marks()));
    atoms[VERBS] = Math.min(2, openers.verbsBetween(from, to));
    return use.of(kind, from < to ? 1 : 0, length(from, to));
  }

  private void describe(int word, int at) {
    Token token = token(word);
    Token after = word < 0 ? Token.NONE : token(word + 1);
    atoms[at] = token.form();
    atoms[at + 1] = token.coarse();
    atoms[at + 2] = token.fine();
    atoms[at + 3] = token.shape();
    atoms[at + 4] = token(word - 1).coarse();
    atoms[at + 5] = after.coarse();
    atoms[at + 6] = token(word - 1).form();
    atoms[at + 7] = after.form();
    atoms[at + 8] = openers.of(word);
  }

  private Token token(int word) {
    return word >= 0 && word < tokens.length ? tokens[word] : Token.NONE;
  }

  private static int length(int from, int to) {
    int distance = Math.abs(from - to);
    return distance <= 5 ? distance : distance <= 10 ? 6 : distance <= 20 ? 7 : 8;
  }
}
