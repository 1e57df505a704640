package org.espalier.parse.pcfg;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;

/**
 * P(tag | word), without context. A word's counts are smoothed with a log-linear model of the next
 * new tag that it will be seen with, given its spelling and the tags so far of it and its
 * relatives. For an unknown word, that model is all there is.
 */
final class TagModel {
  /** The count that new tags get between them. */
  private static final float NOVELTY = 0.4f;

  private static final int PASSES = 5;
  private static final float RATE = 0.1f;
  private static final int LEAST_FEATURE_COUNT = 3;
  private static final int LONGEST_AFFIX = 4;

  /** A word with a tag, at the start of a sentence or elsewhere. */
  record Use(String form, int tag, boolean initial) {}

  private final int[] tags;
  private final Numbering<Use> uses;
  private final float[] counts;
  private final Vocabulary features;

  /** By feature, and then by index in {@code tags}. */
  private final float[] weights;

  private final float[] tagShares;
  private final Map<String, IntArrayList> usesByFolded = new HashMap<>();

  private TagModel(
      int[] tags, Numbering<Use> uses, float[] counts, Vocabulary features, float[] weights) {
    this.tags = tags;
    this.uses = uses;
    this.counts = counts;
    this.features = features;
    this.weights = weights;
    this.tagShares = new float[tags.length];
    for (int use = 0; use < uses.size(); use++) {
      // Over all words, a tag is guessed about once for each of its uses.
      tagShares[index(uses.get(use).tag)] += counts[use] + NOVELTY;
      usesByFolded
          .computeIfAbsent(Text.lowerCase(uses.get(use).form), folded -> new IntArrayList(2))
          .add(use);
    }
    Vectors.normalize(tagShares);
  }

  /** Each use is one example, however frequent, and is not told its own tag among those so far. */
  static TagModel train(int[] tags, Numbering<Use> uses, Random random) {
    float[] counts = new float[uses.size()];
    TagModel counted = new TagModel(tags, uses, counts, new Vocabulary(), new float[0]);
    Vocabulary all = new Vocabulary();
    IntArrayList frequencies = new IntArrayList();
    List<int[]> examples = new ArrayList<>();
    for (Use use : uses.values()) {
      examples.add(counted.describe(use).stream().mapToInt(all::add).toArray());
      frequencies.size(all.size());
      for (int feature : examples.get(examples.size() - 1)) {
        frequencies.elements()[feature]++;
      }
    }
    Vocabulary kept = new Vocabulary();
    examples.replaceAll(
        example ->
            Arrays.stream(example)
                .filter(feature -> frequencies.getInt(feature) >= LEAST_FEATURE_COUNT)
                .map(feature -> kept.add(all.get(feature)))
                .toArray());
    TagModel model = new TagModel(tags, uses, counts, kept, new float[kept.size() * tags.length]);
    int[] order = IntStream.range(0, uses.size()).toArray();
    for (int pass = 0; pass < PASSES; pass++) {
      for (int use : IntArrays.shuffle(order, random)) {
        model.learn(examples.get(use), uses.get(use).tag, RATE / (1 + pass));
      }
    }
    return model;
  }

  /** The same guesses, to smooth the counts of these uses. */
  TagModel counting(Numbering<Use> seen, float[] seenCounts) {
    return new TagModel(tags, seen, seenCounts, features, weights);
  }

  private void learn(int[] example, int tag, float rate) {
    float[] errors = guess(example);
    errors[index(tag)] -= 1;
    for (int feature : example) {
      for (int at = 0; at < tags.length; at++) {
        weights[feature * tags.length + at] -= rate * errors[at];
      }
    }
  }

  private float[] guess(int[] example) {
    float[] scores = new float[tags.length];
    for (int feature : example) {
      for (int at = 0; at < tags.length; at++) {
        scores[at] += weights[feature * tags.length + at];
      }
    }
    float best = Float.NEGATIVE_INFINITY;
    for (float score : scores) {
      best = Math.max(best, score);
    }
    for (int at = 0; at < tags.length; at++) {
      scores[at] = (float) StrictMath.exp(Math.max(scores[at] - best, -15));
    }
    return Vectors.normalize(scores);
  }

  private List<String> describe(Use use) {
    String folded = Text.lowerCase(use.form);
    String shape = Spelling.shape(use.form);
    char capital = shape.indexOf('A') < 0 ? 'a' : use.initial ? 'I' : 'A';
    List<String> found = new ArrayList<>();
    found.add("bias");
    found.add("shape " + capital + shape);
    found.add("length " + capital + Math.min(folded.length(), 8));
    found.add("ending " + capital + Spelling.suffix(folded, 1));
    for (int length = 1; length <= Math.min(LONGEST_AFFIX, folded.length()); length++) {
      String suffix = Spelling.suffix(folded, length);
      found.add("suffix " + suffix);
      if (length < folded.length() && length < LONGEST_AFFIX) {
        found.add("prefix " + Spelling.prefix(folded, length));
        for (int stem : usesOf(folded.substring(0, folded.length() - length))) {
          addOnce(found, "stem " + uses.get(stem).tag + " " + suffix);
        }
      }
    }
    for (int relative : usesOf(folded)) {
      Use other = uses.get(relative);
      if (!other.form.equals(use.form)) {
        addOnce(found, "recased " + capital + other.tag);
      } else if (other.tag != use.tag) {
        addOnce(found, "seen " + other.tag);
      }
    }
    return found;
  }

  private static void addOnce(List<String> features, String feature) {
    if (!features.contains(feature)) {
      features.add(feature);
    }
  }

  private IntList usesOf(String folded) {
    IntList found = usesByFolded.get(folded);
    return found == null ? IntList.of() : found;
  }

  private int index(int tag) {
    return Arrays.binarySearch(tags, tag);
  }

  /** The allowed tags whose probability is at least a share of the best one's. */
  TaggedWord tag(String word, boolean initial, IntPredicate allowed, float share) {
    String form = Spelling.form(word);
    float[] seen = new float[tags.length];
    for (int use : usesOf(Text.lowerCase(form))) {
      if (uses.get(use).form.equals(form)) {
        seen[index(uses.get(use).tag)] += counts[use];
      }
    }
    if (NOVELTY >= share * Vectors.max(seen, 0, tags.length) || !allowsSome(allowed, seen)) {
      IntArrayList example = new IntArrayList();
      for (String feature : describe(new Use(form, Backbone.NONE, initial))) {
        if (features.find(feature) != Vocabulary.UNKNOWN) {
          example.add(features.find(feature));
        }
      }
      float[] guessed = guess(example.toIntArray());
      for (int at = 0; at < tags.length; at++) {
        seen[at] += NOVELTY * guessed[at];
      }
    }
    for (int at = 0; at < tags.length; at++) {
      seen[at] = allowed.test(tags[at]) ? seen[at] : 0;
    }
    float best = Vectors.max(seen, 0, tags.length);
    int[] kept = new int[tags.length];
    float[] scores = new float[tags.length];
    int size = 0;
    for (int at = 0; at < tags.length; at++) {
      if (seen[at] > share * best) {
        kept[size] = tags[at];
        scores[size++] = seen[at] / best / tagShares[at];
      }
    }
    return new TaggedWord(Arrays.copyOf(kept, size), Arrays.copyOf(scores, size));
  }

  private boolean allowsSome(IntPredicate allowed, float[] counts) {
    return IntStream.range(0, tags.length).anyMatch(at -> counts[at] > 0 && allowed.test(tags[at]));
  }

  void write(ModelWriter model) throws IOException {
    model.writeFloats(counts);
    for (Use use : uses.values()) {
      model.writeString(use.form);
      model.writeInt(use.tag);
      model.writeBoolean(use.initial);
    }
    model.writeStrings(features.strings());
    model.writeFloats(weights);
  }

  static TagModel read(ModelReader model, int[] tags) throws IOException {
    float[] counts = model.readFloats();
    Numbering<Use> uses = new Numbering<>();
    for (int use = 0; use < counts.length; use++) {
      uses.add(new Use(model.readString(), model.readInt(), model.readBoolean()));
    }
    return new TagModel(tags, uses, counts, Vocabulary.of(model.readStrings()), model.readFloats());
  }
}
