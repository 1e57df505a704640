package org.espalier.corpus.internal;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.api.Source;
import org.espalier.corpus.Text;

/** The task {@code filter}. */
public final class FilterTask extends SubsetTask {
  private static final Parameter<Integer> MIN_LENGTH =
      Parameter.whole("min-length", "The fewest words on each side.", 0, Integer.MAX_VALUE)
          .orElse(1);
  private static final Parameter<Integer> MAX_LENGTH =
      Parameter.whole("max-length", "The most words on each side.", 1, Integer.MAX_VALUE)
          .optional();
  private static final Input HELD_OUT =
      Input.of(
              "held-out",
              "Texts or treebanks. A source sentence that is in one, but for case and spaces, is dropped.")
          .optional()
          .many();

  @Override
  public Declaration declaration() {
    return declare(
        "filter",
        2,
        "Drops sentences that are too short, too long, or also in held-out data.",
        MIN_LENGTH,
        MAX_LENGTH,
        HELD_OUT);
  }

  @Override
  BitSet choose(int sentences, Call call) {
    int fewest = call.get(MIN_LENGTH);
    int most = call.find(MAX_LENGTH).orElse(Integer.MAX_VALUE);
    if (fewest > most) {
      throw new InputException("'min-length' is above 'max-length'.", "Exchange them.");
    }
    Set<String> heldOut = new HashSet<>();
    for (InputFile file : call.all(HELD_OUT)) {
      Text.words(file).forEach(words -> heldOut.add(key(words)));
    }
    Predicate<List<String>> fits = words -> words.size() >= fewest && words.size() <= most;
    BitSet kept =
        matching(
            Column.SOURCE.words(call).orElseThrow(),
            fits.and(words -> heldOut.isEmpty() || !heldOut.contains(key(words))));
    Column.TARGET.words(call).ifPresent(target -> kept.and(matching(target, fits)));
    return kept;
  }

  /** Without spaces, so that a sentence is found in another tokenisation too. */
  static String key(List<String> words) {
    return Text.lowerCase(Text.unbroken(String.join("", words))).replace("\u00a0", "");
  }

  private static BitSet matching(Source<List<String>> sentences, Predicate<List<String>> test) {
    BitSet found = new BitSet();
    int[] index = {0};
    sentences.forEach(words -> found.set(index[0]++, test.test(words)));
    return found;
  }
}
