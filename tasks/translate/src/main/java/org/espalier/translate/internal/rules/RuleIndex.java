package org.espalier.translate.internal.rules;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.espalier.api.InputFile;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.PhraseTree;
import org.espalier.translate.internal.storage.MappedInts;
import org.espalier.translate.internal.storage.MappedModel;
import org.espalier.translate.internal.storage.MappedVocabulary;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Sequences;

/**
 * Scored rules by their tree fragments. The fragments are sorted, so those that begin alike are a
 * range, and the list serves as a trie without being built into one. It is mapped from its file,
 * and any thread may read it.
 */
public final class RuleIndex {
  /** The probability and the lexical weight of a rule, in both directions. */
  public static final int SCORES = 4;

  public static final String KIND = "rule-table";
  static final int FORMAT = 2;

  /** A rule's string number, count and scores. */
  private static final long FIELDS = 2 + SCORES;

  public final Productions productions;
  public final MappedVocabulary words;
  final MappedModel file;

  /** What {@link TargetSides} reads; empty in a table with source trees. */
  final List<MappedInts> targetSections = new ArrayList<>();

  private final Optional<Binarization> binarization;
  private final Sequences fragments;
  private final Sequences strings;
  private final MappedInts firstRules;
  private final MappedInts fields;

  /** Takes a model that a {@link RuleIndexWriter} made. */
  public RuleIndex(MappedModel file) {
    this.file = file;
    Iterator<MappedInts> sections = file.sections().iterator();
    binarization =
        new MappedVocabulary(sections).strings().stream().findFirst().map(Binarization::valueOf);
    productions = new Productions(sections);
    words = new MappedVocabulary(sections);
    fragments = new Sequences(sections);
    strings = new Sequences(sections);
    firstRules = sections.next();
    fields = sections.next();
    sections.forEachRemaining(targetSections::add);
  }

  public static RuleIndex load(InputFile file) throws IOException {
    return new RuleIndex(
        MappedModel.formatOf(file, KIND) == 1
            ? FirstRuleFormat.convert(file)
            : MappedModel.open(file, KIND, FORMAT, Scratch.systemFolder()));
  }

  public void save(Path path) throws IOException {
    file.save(path);
  }

  /** Whether the fragments are of the target language. */
  public boolean hasTargetTrees() {
    return !targetSections.isEmpty();
  }

  /** How the trees were binarised. */
  public Optional<Binarization> binarization() {
    return binarization;
  }

  /** The number of rules. */
  public int size() {
    return (int) (fields.size() / FIELDS);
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
    return firstRules.get(fragment);
  }

  /** Numbers of words, and the complement of each variable's number. */
  public int[] string(int rule) {
    return strings.get(rule);
  }

  /** Rules with the same string have the same number, but for back-off rules. */
  public int stringNumber(int rule) {
    return fields.get(FIELDS * rule);
  }

  public int count(int rule) {
    return fields.get(FIELDS * rule + 1);
  }

  public float score(int rule, int score) {
    return fields.getFloat(FIELDS * rule + 2 + score);
  }
}
