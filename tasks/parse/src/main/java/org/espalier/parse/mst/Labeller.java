package org.espalier.parse.mst;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.corpus.DependencyTree;
import org.espalier.parse.internal.dependency.Labels;
import org.espalier.parse.internal.dependency.Token;
import org.espalier.parse.internal.linear.LinearScorer;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Templates;
import org.espalier.parse.internal.linear.Weights;

/**
 * Labels the arcs of a tree greedily from the bottom up, for one thread. The templates are part of
 * the model format.
 *
 * <p>Atoms: of the dependent m and the head h, the word w, tag t and fine tag x; g, the head's
 * head; l and r, the dependent's outermost dependents; kids, the set of its dependents' labels;
 * elders, that of its earlier siblings, and last, the latest one's; next, the following sibling;
 * first, the head's first dependent; d, the distance.
 */
final class Labeller {
  private static final int MARGIN = 5 * Weights.STEP;
  private static final List<String> ATOMS =
      List.of(
          "m.w m.t m.x m.c m-.t m>.t h.w h.t h.x g.t l.w l.t r.t kids elders last next.w next.t first.w d"
              .split(" "));
  private static final Templates TEMPLATES =
      new Templates(
          "label",
          ATOMS,
          """
          m.w m.x h.w m.t+h.t m.w+h.t m.t+h.w m.w+h.w m.x+h.x m.x+h.t m.t+h.x m.t+h.t+d m.c+m.t+h.t
          m-.t+m.t+h.t m.t+m>.t+h.t m.t+h.t+g.t kids kids+m.t+h.t kids+m.w kids+h.w kids+m.x
          l.w+m.t l.w+h.t+m.t l.w+h.w l.w+m.w l.w+m.x l.t+m.t+r.t elders+m.t+h.t elders+h.x elders+m.w
          last+m.t+h.t next.w+m.t+h.x next.t+m.t+h.t next.w+m.w first.w+m.t+h.t kids+elders+h.t
          """);

  private final Labels labels;
  private final LinearScorer scorer;
  private final long[] atoms = new long[ATOMS.size()];

  /** Picks one of a word's allowed labels, by the current atoms. */
  private interface Picker {
    int pick(int word, int direction, int[] allowed, long key);
  }

  Labeller(Labels labels, Weights weights) {
    this.labels = labels;
    scorer = new LinearScorer(TEMPLATES, weights, labels.size());
  }

  List<String> label(Token[] tokens, int[] heads) {
    int[] picked =
        walk(
            tokens,
            heads,
            (word, direction, allowed, key) ->
                LinearScorer.best(allowed, scorer.score(atoms, direction, allowed, key)));
    return IntStream.range(0, heads.length)
        .mapToObj(
            word -> heads[word] == DependencyTree.ROOT ? labels.root() : labels.name(picked[word]))
        .toList();
  }

  /** Each gold label must be allowed between its tokens. */
  void learn(Token[] tokens, int[] heads, int[] gold, Perceptron perceptron) {
    walk(
        tokens,
        heads,
        (word, direction, allowed, key) ->
            perceptron.learn(scorer, atoms, direction, allowed, key, gold[word], MARGIN));
    perceptron.endExample();
  }

  private int[] walk(Token[] tokens, int[] heads, Picker picker) {
    List<List<Token>> dependents =
        Stream.<List<Token>>generate(ArrayList::new).limit(heads.length).toList();
    IntArrayList topDown = new IntArrayList();
    for (int word = 0; word < heads.length; word++) {
      if (heads[word] == DependencyTree.ROOT) {
        topDown.add(word);
      } else {
        dependents.get(heads[word]).add(tokens[word]);
      }
    }
    for (int at = 0; at < topDown.size(); at++) {
      dependents.get(topDown.getInt(at)).forEach(token -> topDown.add(token.index()));
    }
    int[] picked = new int[heads.length];
    long[] labelSets = new long[heads.length];
    List<Token> sentence = List.of(tokens);
    for (int head : IntArrays.reverse(topDown.toIntArray())) {
      List<Token> family = dependents.get(head);
      for (int rank = 0; rank < family.size(); rank++) {
        Token token = family.get(rank);
        int word = token.index();
        List<Token> own = dependents.get(word);
        long[] values = {
          token.form(),
          token.coarse(),
          token.fine(),
          token.shape(),
          get(sentence, word - 1).coarse(),
          get(sentence, word + 1).coarse(),
          tokens[head].form(),
          tokens[head].coarse(),
          tokens[head].fine(),
          get(sentence, heads[head]).coarse(),
          get(own, 0).form(),
          get(own, 0).coarse(),
          get(own, own.size() - 1).coarse(),
          labelSets[word],
          labelSets[head],
          rank == 0 ? -1 : picked[family.get(rank - 1).index()],
          get(family, rank + 1).form(),
          get(family, rank + 1).coarse(),
          family.get(0).form(),
          Math.min(6, Math.abs(head - word))
        };
        System.arraycopy(values, 0, atoms, 0, atoms.length);
        int direction = head < word ? 1 : 0;
        int[] allowed = labels.allowed(tokens[head], token);
        picked[word] = picker.pick(word, direction, allowed, Labels.key(tokens[head], token));
        labelSets[head] |= 1L << picked[word];
      }
    }
    return picked;
  }

  private static Token get(List<Token> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : Token.NONE;
  }
}
