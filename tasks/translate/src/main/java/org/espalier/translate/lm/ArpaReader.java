package org.espalier.translate.lm;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.shared.Decimals;
import org.espalier.translate.internal.storage.MappedModel;
import org.espalier.translate.internal.storage.Scratch;

/** Reads ARPA text, pruned or not, with its n-grams in any order. */
final class ArpaReader {
  /** The log-probability of what is impossible, such as an unknown word in a model without one. */
  private static final float UNSEEN = -100;

  private static final Pattern COUNT = Pattern.compile("ngram +([0-9]{1,2}) *= *([0-9]{1,9})");
  private static final String REMEDY = "Give a whole ARPA file, or a model from train-lm.";

  private final String file;
  private final Cursor<String> lines;
  private final List<Level> levels = new ArrayList<>();

  /** The words as the file spells them. */
  private Vocabulary vocabulary = Vocabulary.of(Markers.ALL);

  // The last line's words, and the index of each of its prefixes: neighbours share most.
  private List<String> previous = List.of();
  private final int[] prefixes = new int[LanguageModel.HIGHEST_ORDER + 1];

  private ArpaReader(String file, Cursor<String> lines) {
    this.file = file;
    this.lines = lines;
  }

  static MappedModel read(InputFile file) throws IOException {
    try (Cursor<String> lines = Text.lines(file).open()) {
      return new ArpaReader(file.name(), lines).readAll();
    }
  }

  private MappedModel readAll() throws IOException {
    skipPreamble();
    IntArrayList counts = new IntArrayList();
    String line = heading();
    for (Matcher count = COUNT.matcher(line); count.matches(); count = COUNT.matcher(line)) {
      if (Integer.parseInt(count.group(1)) != counts.size() + 1) {
        throw expected("the count of " + (counts.size() + 1) + "-grams", line);
      }
      if (counts.size() == LanguageModel.HIGHEST_ORDER) {
        throw fault("The model is past the order limit of " + counts.size() + ".", "Use a lower.");
      }
      counts.add(Integer.parseInt(count.group(2)));
      line = heading();
    }
    if (counts.isEmpty()) {
      throw expected("'ngram 1=' and a count", line);
    }
    for (int length = 1; length <= counts.size(); length++) {
      if (!line.equals("\\" + length + "-grams:")) {
        throw expected("'\\" + length + "-grams:'", line);
      }
      levels.add(level(length, counts.getInt(length - 1), length == counts.size()));
      line = heading();
    }
    if (!line.equals("\\end\\")) {
      throw expected("'\\end\\'", line);
    }
    List<String> words = new ArrayList<>(vocabulary.strings());
    words.set(LanguageModel.UNKNOWN, Markers.ALL.get(LanguageModel.UNKNOWN));
    try (Scratch scratch = new Scratch(Scratch.systemFolder())) {
      NgramWriter out = new NgramWriter(scratch);
      new StateLinker(levels).write(out);
      return out.finish(words, levels.stream().mapToInt(Level::size).toArray()).map();
    }
  }

  private void skipPreamble() {
    for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
      if (line.get().trim().equals("\\data\\")) {
        return;
      }
    }
    throw InputException.in(
        file, "Expected a language model, but found no line '\\data\\'.", REMEDY);
  }

  private Level level(int length, int count, boolean highest) {
    LongArrayList keys = new LongArrayList();
    FloatArrayList logProbabilities = new FloatArrayList();
    FloatArrayList backoffs = new FloatArrayList();
    previous = List.of();
    for (int read = 0; read < count; read++) {
      List<String> fields = fields();
      if (fields.size() != length + 1 && fields.size() != length + 2) {
        throw expected(length + "-gram " + (read + 1) + " of " + count, String.join(" ", fields));
      }
      int word = length == 1 ? vocabulary.add(fields.get(1)) : known(fields.get(length));
      keys.add((long) context(fields, length) << 32 | word);
      logProbabilities.add(number(fields.get(0)));
      backoffs.add(fields.size() > length + 1 ? number(fields.get(length + 1)) : 0);
    }
    if (length == 1) {
      requireMarker(keys, LanguageModel.START);
      requireMarker(keys, LanguageModel.END);
      if (!keys.contains(LanguageModel.UNKNOWN) && !adoptCapitalUnknown(keys)) {
        keys.add(LanguageModel.UNKNOWN);
        logProbabilities.add(UNSEEN);
        backoffs.add(0);
      }
    }
    return sorted(keys.toLongArray(), logProbabilities, backoffs, highest);
  }

  private void requireMarker(LongArrayList unigrams, int marker) {
    if (!unigrams.contains(marker)) {
      throw fault(
          "The 1-grams that end here lack " + Markers.ALL.get(marker) + ".",
          "Train the model with <s> and </s> around each sentence.");
    }
  }

  /** Makes {@code <UNK>} the unknown word, as the CMU toolkit spells it, if the model has it. */
  private boolean adoptCapitalUnknown(LongArrayList unigrams) {
    int capital = vocabulary.find("<UNK>");
    if (capital == Vocabulary.UNKNOWN) {
      return false;
    }
    List<String> words = new ArrayList<>(vocabulary.strings());
    words.set(LanguageModel.UNKNOWN, words.remove(capital));
    vocabulary = Vocabulary.of(words);
    for (int at = 0; at < unigrams.size(); at++) {
      long word = unigrams.getLong(at);
      if (word >= capital) {
        unigrams.set(at, word == capital ? LanguageModel.UNKNOWN : word - 1);
      }
    }
    return true;
  }

  private Level sorted(
      long[] keys, FloatArrayList logProbabilities, FloatArrayList backoffs, boolean highest) {
    int[] order = IntStream.range(0, keys.length).toArray();
    LongArrays.radixSortIndirect(order, keys, false);
    int contexts = levels.isEmpty() ? 1 : levels.get(levels.size() - 1).size();
    Level level =
        new Level(
            new int[contexts + 1],
            new int[keys.length],
            new float[keys.length],
            new float[highest ? 0 : keys.length]);
    for (int at = 0; at < keys.length; at++) {
      long key = keys[order[at]];
      if (at > 0 && key == keys[order[at - 1]]) {
        throw fault(
            "The section that ends here repeats an n-gram that ends in "
                + Text.quote(vocabulary.get((int) key))
                + ".",
            "List each n-gram once.");
      }
      level.first()[(int) (key >>> 32) + 1]++;
      level.words()[at] = (int) key;
      level.logProbabilities()[at] = logProbabilities.getFloat(order[at]);
      if (!highest) {
        level.backoffs()[at] = backoffs.getFloat(order[at]);
      }
    }
    for (int context = 0; context < contexts; context++) {
      level.first()[context + 1] += level.first()[context];
    }
    return level;
  }

  private int context(List<String> fields, int length) {
    boolean shared = !previous.isEmpty();
    for (int at = 1; at < length; at++) {
      shared = shared && fields.get(at).equals(previous.get(at));
      if (!shared) {
        int word = known(fields.get(at));
        prefixes[at] = at == 1 ? word : levels.get(at - 1).find(prefixes[at - 1], word);
        if (prefixes[at] < 0) {
          throw fault(
              "The context of this n-gram is not in the model.",
              "Prune so that the contexts of the remaining n-grams are kept.");
        }
      }
    }
    previous = fields;
    return prefixes[length - 1];
  }

  private int known(String word) {
    int id = vocabulary.find(word);
    if (id == Vocabulary.UNKNOWN) {
      throw fault("The word " + Text.quote(word) + " is not among the 1-grams.", REMEDY);
    }
    return id;
  }

  private float number(String text) {
    double value = text.equals("-inf") ? UNSEEN : Decimals.parse(text);
    if (!(Math.abs(value) < 1e9)) {
      throw expected("a logarithm", text);
    }
    return (float) value;
  }

  private String heading() {
    return String.join(" ", fields());
  }

  /** The fields of the next line that has any. */
  private List<String> fields() {
    List<String> fields = List.of();
    while (fields.isEmpty()) {
      fields = Text.split(lines.next().orElseThrow(() -> fault("The model is cut short.", REMEDY)));
    }
    return fields;
  }

  private InputException expected(String what, String found) {
    return fault("Expected " + what + ", but found " + Text.quote(found) + ".", REMEDY);
  }

  private InputException fault(String problem, String remedy) {
    return InputException.at(file, lines.line(), problem, remedy);
  }
}
