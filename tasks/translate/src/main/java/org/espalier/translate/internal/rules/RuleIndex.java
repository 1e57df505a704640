package org.espalier.translate.internal.rules;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.espalier.api.InputFile;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Vocabulary;

/**
 * Scored rules by their tree fragments. The fragments are sorted, so those that begin alike are a
 * range, and the list serves as a trie without being built into one. Any thread may read it.
 */
public final class RuleIndex {
  /** The probability and the lexical weight of a rule, in both directions. */
  public static final int SCORES = 4;

  /** A rule's string, count and scores. */
  public static final int FIELDS = 2 + SCORES;

  private static final String KIND = "rule-table";
  private static final int FORMAT = 1;

  public final Productions productions;
  public final Vocabulary words;
  private final boolean targetTrees;
  private final Optional<Binarization> binarization;
  private final Sequences fragments;
  private final Sequences strings;
  private final int[] firstRules;
  private final int[] fields;

  public RuleIndex(
      boolean targetTrees,
      Optional<Binarization> binarization,
      Productions productions,
      Vocabulary words,
      Sequences fragments,
      Sequences strings,
      int[] firstRules,
      int[] fields) {
    this.targetTrees = targetTrees;
    this.binarization = binarization;
    this.productions = productions;
    this.words = words;
    this.fragments = fragments;
    this.strings = strings;
    this.firstRules = firstRules;
    this.fields = fields;
  }

  public static void fill(int[] fields, int rule, int string, int count, float... scores) {
    fields[FIELDS * rule] = string;
    fields[FIELDS * rule + 1] = count;
    for (int score = 0; score < SCORES; score++) {
      fields[FIELDS * rule + 2 + score] = Float.floatToRawIntBits(scores[score]);
    }
  }

  public static RuleIndex load(InputFile file) throws IOException {
    try (ModelReader in = new ModelReader(file, KIND)) {
      in.formatVersion(FORMAT);
      return new RuleIndex(
          in.readString().equals("TARGET"),
          in.readStrings().stream().findFirst().map(Binarization::valueOf),
          new Productions(in.readStrings()),
          Vocabulary.of(in.readStrings()),
          Sequences.read(in),
          Sequences.read(in),
          in.readInts(),
          in.readInts());
    }
  }

  public void save(Path path) throws IOException {
    try (ModelWriter out = new ModelWriter(path, KIND, FORMAT)) {
      out.writeString(targetTrees ? "TARGET" : "SOURCE");
      out.writeStrings(binarization.map(Binarization::name).stream().toList());
      out.writeStrings(productions.keys());
      out.writeStrings(words.strings());
      fragments.write(out);
      strings.write(out);
      out.writeInts(firstRules);
      out.writeInts(fields);
    }
  }

  /** Whether the fragments are of the target language. */
  public boolean hasTargetTrees() {
    return targetTrees;
  }

  /** How the trees were binarised. */
  public Optional<Binarization> binarization() {
    return binarization;
  }

  /** The number of rules. */
  public int size() {
    return fields.length / FIELDS;
  }

  /** A fragment, whose variables are phrases without children. */
  public PhraseTree tree(int fragment) {
    return spell(IntStream.of(fragment(fragment)).iterator(), "");
  }

  /** As {@link Productions} describes it. */
  public int[] fragment(int fragment) {
    return fragments.get(fragment);
  }

  private PhraseTree spell(PrimitiveIterator.OfInt rest, String label) {
    int production = rest.nextInt();
    if (production == Productions.VARIABLE) {
      return PhraseTree.phrase(label, List.of());
    }
    List<String> symbols = productions.symbols(production);
    if (productions.arity(production) == 0) {
      return PhraseTree.preterminal(symbols.get(0), symbols.get(1));
    }
    List<PhraseTree> children = new ArrayList<>();
    for (String child : symbols.subList(1, symbols.size())) {
      children.add(spell(rest, child));
    }
    return PhraseTree.phrase(symbols.get(0), children);
  }

  public int fragments() {
    return fragments.size();
  }

  /**
   * Among fragments that agree before a depth, the first whose symbol there is at least this one,
   * or else the end of the range.
   */
  public int search(int from, int to, int depth, int symbol) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (fragments.symbol(middle, depth) < symbol) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A fragment's rules end where those of the next begin. */
  public int firstRule(int fragment) {
    return firstRules[fragment];
  }

  /** Numbers of words, and the complement of each variable's number. */
  public int[] string(int rule) {
    return strings.get(fields[FIELDS * rule]);
  }

  /** Rules with the same string have the same number. */
  public int stringNumber(int rule) {
    return fields[FIELDS * rule];
  }

  public int count(int rule) {
    return fields[FIELDS * rule + 1];
  }

  public float score(int rule, int score) {
    return Float.intBitsToFloat(fields[FIELDS * rule + 2 + score]);
  }
}
