package org.espalier.corpus.text;

import com.atilika.kuromoji.unidic.Token;
import com.atilika.kuromoji.unidic.Tokenizer;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.espalier.corpus.Text;

/** UniDic's short unit words, by Kuromoji. */
final class JapaneseTokenizer {
  /** Numbers, Latin words and ASCII signs, which the dictionary would cut or join by chance. */
  private static final Pattern ONE_TOKEN =
      Pattern.compile("[0-9]++(?:[.,][0-9]++)*+|[A-Za-zÀ-ÖØ-öø-ɏ]++|[!-~]");

  private final Tokenizer kuromoji = new Tokenizer();

  List<String> split(String line) {
    BitSet starts = new BitSet();
    for (Token token : kuromoji.tokenize(line)) {
      starts.set(token.getPosition());
    }
    for (Matcher match = ONE_TOKEN.matcher(line); match.find(); ) {
      starts.clear(match.start(), match.end());
      starts.set(match.start());
      starts.set(match.end());
    }
    StringBuilder spaced = new StringBuilder();
    for (int at = 0; at < line.length(); at++) {
      if (starts.get(at) && !Character.isLowSurrogate(line.charAt(at))) {
        spaced.append(' ');
      }
      spaced.append(line.charAt(at));
    }
    return Text.split(spaced.toString());
  }
}
