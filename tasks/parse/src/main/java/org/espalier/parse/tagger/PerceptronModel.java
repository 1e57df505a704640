package org.espalier.parse.tagger;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.espalier.api.Monitor;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.parse.internal.linear.Hashes;
import org.espalier.parse.internal.linear.LinearScorer;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Templates;
import org.espalier.parse.internal.linear.Weighted;
import org.espalier.parse.internal.linear.Weights;

/** A greedy left-to-right tagger, trained as an averaged perceptron with a margin. */
final class PerceptronModel implements TagModel {
  /** A word seen so often may have only the tags that it was seen with. */
  private static final int CLOSED = 40;

  /** From so many occurrences on, the set of a word's tags is a feature. */
  private static final int FAMILIAR = 4;

  private static final int MARGIN = 15 * Weights.STEP;
  private static final int DROP = 20;

  /** The difference in score that stands for odds of e to one. */
  private static final double NAT = 5 * Weights.STEP;

  private static final int WEIGHTS_PER_WORD = 8;

  /**
   * Atoms: the word w, its cased form, suffixes s, prefixes p, shape and set of known tags k; the
   * same of the words before (-) and after (>); and the tags t already given.
   */
  private static final Templates TEMPLATES =
      new Templates(
          "tagger",
          List.of(
              "w cased k s1 s2 s3 s4 s5 p1 p2 p3 p4 shape -w -s3 -shape --w >w >s3 >shape >k >>w >>k -t --t"
                  .split(" ")),
          """
          w cased k s1 s2 s3 s4 s5 p1 p2 p3 p4 shape -w -s3 --w >w >s3 >k >>w -t -t+--t
          -t+w -w+w w+>w w+>k -t+>k >k+>>k -t+s2 s2+>k -shape+shape+>shape -t+shape -t+k+>k
          w+>k+>>k -t+--t+w
          """);

  /** Of the atoms, so many belong to the word alone. */
  private static final int OWN_ATOMS = 13;

  private static final int ATOMS = 25;

  /** What the features read of a word, and the tags that it may have. */
  private record Word(long[] atoms, int[] tags) {
    long form() {
      return atoms[0];
    }

    long knownTags() {
      return atoms[2];
    }

    long suffix() {
      return atoms[5];
    }

    long shape() {
      return atoms[12];
    }
  }

  private static final Word OUTSIDE = new Word(new long[OWN_ATOMS], new int[0]);

  private final Lexicon lexicon;
  private final Weights weights;
  private final int[] allTags;

  /** An untrained model, with room to learn from so many words. */
  PerceptronModel(long words) {
    this(new Lexicon(), Weights.zeros(WEIGHTS_PER_WORD * words), 0);
  }

  PerceptronModel(ModelReader model, int tagCount) throws IOException {
    this(Lexicon.read(model), Weights.read(model), tagCount);
  }

  private PerceptronModel(Lexicon lexicon, Weights weights, int tagCount) {
    this.lexicon = lexicon;
    this.weights = weights;
    this.allTags = IntStream.range(0, tagCount).toArray();
  }

  private record Encoded(Word[] words, int[] tags) {}

  @Override
  public TagModel trained(
      List<Weighted<Example>> examples, int tagCount, int passes, Random random) {
    Lexicon grown = lexicon.copy();
    for (Weighted<Example> example : examples) {
      int[] tags = example.value().tags();
      for (int at = 0; at < tags.length; at++) {
        grown.add(lower(example.value().words().get(at)), tags[at], example.weight());
      }
    }
    PerceptronModel start = new PerceptronModel(grown, weights, tagCount);
    Map<String, Word> types = new HashMap<>();
    List<Weighted<Encoded>> encoded = new ArrayList<>();
    for (Weighted<Example> example : examples) {
      Word[] words =
          example.value().words().stream()
              .map(word -> types.computeIfAbsent(word, start::encode))
              .toArray(Word[]::new);
      encoded.add(example.with(new Encoded(words, example.value().tags())));
    }
    Perceptron perceptron = new Perceptron(weights);
    LinearScorer scorer = new LinearScorer(TEMPLATES, perceptron.weights(), tagCount);
    Perceptron.train(
        passes,
        () -> Weighted.pass(encoded, random),
        each -> learn(each, perceptron, scorer, random),
        pass -> {},
        Monitor.SILENT);
    return new PerceptronModel(grown, perceptron.average(), tagCount);
  }

  private static void learn(
      Encoded example, Perceptron perceptron, LinearScorer scorer, Random random) {
    long[] atoms = new long[ATOMS];
    int[] given = example.tags.clone();
    for (int at = 0; at < given.length; at++) {
      int[] tags = example.words[at].tags;
      if (tags.length == 1) {
        continue;
      }
      describe(example.words, given, at, atoms);
      if (tags.length > 10 && random.nextInt(100) < DROP) {
        // Now and then a word poses as unknown, so that its spelling and context are learnt too.
        Arrays.fill(atoms, 0, 3, 0);
      }
      given[at] =
          perceptron.learn(
              scorer, atoms, 0, tags, example.words[at].form(), example.tags[at], MARGIN);
    }
    perceptron.endExample();
  }

  @Override
  public Function<List<String>, List<Guess>> session() {
    LinearScorer scorer = new LinearScorer(TEMPLATES, weights, allTags.length);
    long[] atoms = new long[ATOMS];
    return text -> {
      Word[] words = text.stream().map(this::encode).toArray(Word[]::new);
      int[] given = new int[words.length];
      List<Guess> guesses = new ArrayList<>();
      for (int at = 0; at < words.length; at++) {
        int[] tags = words[at].tags;
        describe(words, given, at, atoms);
        int[] scores = scorer.score(atoms, 0, tags, words[at].form());
        given[at] = LinearScorer.best(tags, scores);
        double[] nats = new double[tags.length];
        Arrays.setAll(nats, index -> scores[index] / NAT);
        guesses.add(new Guess(tags, nats));
      }
      return guesses;
    };
  }

  private Word encode(String cased) {
    String word = lower(cased);
    Int2DoubleMap counts = lexicon.counts().get(word);
    int[] tags = allTags;
    long knownTags = 0;
    if (counts != null) {
      double total = Lexicon.total(counts);
      int[] seen = counts.keySet().toIntArray();
      Arrays.sort(seen);
      tags = total >= CLOSED ? seen : allTags;
      for (int tag : seen) {
        if (total >= FAMILIAR && counts.get(tag) >= total / 20) {
          knownTags = Hashes.pair(knownTags, tag + 1L);
        }
      }
    }
    long[] atoms = {
      Hashes.of(word),
      Hashes.of(cased),
      knownTags,
      Hashes.suffix(word, 1),
      Hashes.suffix(word, 2),
      Hashes.suffix(word, 3),
      Hashes.suffix(word, 4),
      Hashes.suffix(word, 5),
      Hashes.prefix(cased, 1),
      Hashes.prefix(word, 2),
      Hashes.prefix(word, 3),
      Hashes.prefix(word, 4),
      Hashes.shape(cased)
    };
    return new Word(atoms, tags);
  }

  /** Fills in the atoms, in the order of their names. */
  private static void describe(Word[] words, int[] given, int at, long[] atoms) {
    System.arraycopy(words[at].atoms, 0, atoms, 0, OWN_ATOMS);
    Word before = at > 0 ? words[at - 1] : OUTSIDE;
    Word after = at + 1 < words.length ? words[at + 1] : OUTSIDE;
    Word afterNext = at + 2 < words.length ? words[at + 2] : OUTSIDE;
    int next = OWN_ATOMS;
    atoms[next++] = before.form();
    atoms[next++] = before.suffix();
    atoms[next++] = before.shape();
    atoms[next++] = at > 1 ? words[at - 2].form() : 0;
    atoms[next++] = after.form();
    atoms[next++] = after.suffix();
    atoms[next++] = after.shape();
    atoms[next++] = after.knownTags() == 0 ? after.shape() : after.knownTags();
    atoms[next++] = afterNext.form();
    atoms[next++] = afterNext.knownTags() == 0 ? afterNext.shape() : afterNext.knownTags();
    atoms[next++] = at > 0 ? given[at - 1] : -1;
    atoms[next] = at > 1 ? given[at - 2] : -1;
  }

  private static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }

  @Override
  public void write(ModelWriter model) throws IOException {
    lexicon.write(model);
    weights.write(model);
  }
}
