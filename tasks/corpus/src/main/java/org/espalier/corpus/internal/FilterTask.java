package org.espalier.corpus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.codec.digest.MurmurHash3;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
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
              "Texts or treebanks. A source sentence that is in one, but for case and spaces, is"
                  + " dropped.")
          .optional()
          .many();

  private static final Input HELD_OUT_TARGET =
      Input.of("held-out-target", "The same for the target sentences.").optional().many();
  private static final Parameter<Double> MAX_RATIO =
      Parameter.real(
              "max-ratio", "How many times as many words as the other one side may have.", 1, 1000)
          .optional();
  private static final Parameter<Boolean> UNIQUE =
      Parameter.flag(
          "unique", "Keep only the first of pairs that are the same, but for case and spaces.");

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(Needs.LITTLE.megabytes(), settings.get(UNIQUE) ? sizes.total() / 2 : 0);
  }

  @Override
  public Declaration declaration() {
    return declare(
        "filter",
        2,
        "Drops sentences that are too short, too long, mismatched, repeated or held out.",
        MIN_LENGTH,
        MAX_LENGTH,
        MAX_RATIO,
        UNIQUE,
        HELD_OUT,
        HELD_OUT_TARGET);
  }

  @Override
  BitSet choose(int sentences, Call call) {
    int fewest = call.get(MIN_LENGTH);
    int most = call.find(MAX_LENGTH).orElse(Integer.MAX_VALUE);
    if (fewest > most) {
      throw new InputException("'min-length' is above 'max-length'.", "Exchange them.");
    }
    Predicate<List<String>> fits = words -> words.size() >= fewest && words.size() <= most;
    Source<List<String>> source = Column.SOURCE.words(call).orElseThrow();
    BitSet kept = matching(source, fits.and(notIn(call.all(HELD_OUT))));
    Optional<Source<List<String>>> target = Column.TARGET.words(call);
    if (target.isPresent()) {
      kept.and(matching(target.get(), fits.and(notIn(call.all(HELD_OUT_TARGET)))));
      call.find(MAX_RATIO)
          .map(
              ratio ->
                  source.zip(
                      target.get(),
                      (one, other) ->
                          one.size() <= ratio * other.size() && other.size() <= ratio * one.size()))
          .ifPresent(balanced -> kept.and(matching(balanced, Boolean::booleanValue)));
    } else if (call.find(MAX_RATIO).isPresent() || call.find(HELD_OUT_TARGET).isPresent()) {
      throw new InputException(
          "'max-ratio' and 'held-out-target' are about a target, but there is none.",
          "Give 'target' too.");
    }
    if (call.get(UNIQUE)) {
      dropRepeated(
          target
              .map(other -> source.zip(other, (one, two) -> key(one) + "\t" + key(two)))
              .orElseGet(() -> source.map(FilterTask::key)),
          kept);
    }
    return kept;
  }

  private static Predicate<List<String>> notIn(List<InputFile> files) {
    Set<String> heldOut = new HashSet<>();
    files.forEach(file -> Text.words(file).forEach(words -> heldOut.add(key(words))));
    return words -> heldOut.isEmpty() || !heldOut.contains(key(words));
  }

  /** Remembers a hash of 64 bits for each pair, so that a large corpus fits in the heap. */
  private static void dropRepeated(Source<String> keys, BitSet kept) {
    LongSet seen = new LongOpenHashSet();
    int[] index = {0};
    keys.forEach(
        key -> {
          int at = index[0]++;
          kept.set(at, kept.get(at) && seen.add(MurmurHash3.hash128x64(key.getBytes(UTF_8))[0]));
        });
  }

  /** Without spaces, so that a sentence is found in another tokenisation too. */
  static String key(List<String> words) {
    return Text.lowerCase(Text.unbroken(String.join("", words))).replace("\u00a0", "");
  }

  private static <T> BitSet matching(Source<T> sentences, Predicate<T> test) {
    BitSet found = new BitSet();
    int[] index = {0};
    sentences.forEach(words -> found.set(index[0]++, test.test(words)));
    return found;
  }
}
