package org.espalier.corpus.text;

import com.ibm.icu.lang.UCharacter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.Text;
import org.espalier.corpus.Token;

/**
 * The tokens that a treebank spells out as other words, as German {@code zum} as {@code zu dem}.
 */
final class Contractions {
  static final Contractions NONE = new Contractions(new TreeMap<>(), new TreeMap<>());

  private static final int MOST_WORDS = 4;

  /** In lower case, with a space between the words. */
  private final SortedMap<String, String> words;

  private final SortedMap<String, String> forms;

  private Contractions(SortedMap<String, String> words, SortedMap<String, String> forms) {
    this.words = words;
    this.forms = forms;
  }

  /** Keeps each direction of a contraction if the treebank takes it more often than not. */
  static Contractions learn(List<List<Token>> sentences) {
    Map<Map.Entry<String, String>, Integer> contracted = new HashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    for (List<Token> sentence : sentences) {
      for (Token token : sentence) {
        if (token.words().size() > 1) {
          Map.Entry<String, String> pair =
              Map.entry(Text.lowerCase(token.form()), key(token.words()));
          contracted.merge(pair, 1, Integer::sum);
          counts.put(pair.getKey(), 0);
          counts.put(pair.getValue(), 0);
        }
      }
    }
    for (List<Token> sentence : sentences) {
      sentence.forEach(
          token ->
              counts.computeIfPresent(Text.lowerCase(token.form()), (form, count) -> count + 1));
      List<String> all = Token.allWords(sentence);
      for (int start = 0; start < all.size(); start++) {
        for (int end = start + 2; end <= Math.min(start + MOST_WORDS, all.size()); end++) {
          counts.computeIfPresent(key(all.subList(start, end)), (spelt, count) -> count + 1);
        }
      }
    }
    Contractions learnt = new Contractions(new TreeMap<>(), new TreeMap<>());
    contracted.forEach(
        (pair, count) -> {
          if (2 * count > counts.getOrDefault(pair.getKey(), 0)) {
            learnt.words.put(pair.getKey(), pair.getValue());
          }
          if (2 * count > counts.getOrDefault(pair.getValue(), 0)) {
            learnt.forms.merge(
                pair.getValue(),
                pair.getKey(),
                (one, other) -> one.compareTo(other) < 0 ? one : other);
          }
        });
    return learnt;
  }

  private static String key(List<String> spelt) {
    return Text.lowerCase(Text.join(spelt));
  }

  /** The words that a token stands for. */
  List<String> expand(String form) {
    String spelt = words.get(Text.lowerCase(form));
    return spelt == null ? List.of(form) : Text.split(casedAs(form, spelt));
  }

  /** The tokens that stand for some words. */
  List<String> contract(List<String> all) {
    List<String> tokens = new ArrayList<>();
    for (int start = 0; start < all.size(); ) {
      int end = forms.isEmpty() ? start + 1 : Math.min(start + MOST_WORDS, all.size());
      while (end > start + 1 && !forms.containsKey(key(all.subList(start, end)))) {
        end--;
      }
      String first = all.get(start);
      tokens.add(
          end == start + 1
              ? first
              : casedAs(first, forms.getOrDefault(key(all.subList(start, end)), first)));
      start = end;
    }
    return tokens;
  }

  private static String casedAs(String model, String lower) {
    return UCharacter.isUpperCase(model.codePointAt(0)) ? Casing.of("").capitalised(lower) : lower;
  }

  void write(ModelWriter model) throws IOException {
    for (SortedMap<String, String> map : List.of(words, forms)) {
      model.writeInt(map.size());
      for (Map.Entry<String, String> entry : map.entrySet()) {
        model.writeString(entry.getKey());
        model.writeString(entry.getValue());
      }
    }
  }

  static Contractions read(ModelReader model) throws IOException {
    Contractions read = new Contractions(new TreeMap<>(), new TreeMap<>());
    for (SortedMap<String, String> map : List.of(read.words, read.forms)) {
      for (int left = model.readLength(Long.BYTES); left > 0; left--) {
        map.put(model.readString(), model.readString());
      }
    }
    return read;
  }
}
