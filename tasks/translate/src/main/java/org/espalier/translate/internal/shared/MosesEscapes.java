package org.espalier.translate.internal.shared;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.corpus.Entities;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Habits;

/** For a file with Moses's escapes, such as &amp;apos;, that meets a file without them. */
public final class MosesEscapes {
  private MosesEscapes() {}

  /** The word without its escapes; or, if it has none, with them. Most words stay as they are. */
  public static String otherSpelling(String word) {
    String plain = Entities.unescape(word);
    return plain.equals(word) ? Entities.escape(word) : plain;
  }

  /**
   * The same sentences. Reading them warns once, at a word that the table has only in its other
   * spelling. The words are not matched, because the translations would then be spelt unlike the
   * references. Text that is plainly tokenised or cased unlike the table gets a warning at once.
   */
  public static <T> Source<T> warnOfMismatch(
      Source<T> sentences,
      Function<T, List<String>> words,
      Predicate<String> inTable,
      Monitor monitor) {
    Habits.compare(sentences.map(words), inTable, monitor);
    AtomicBoolean warned = new AtomicBoolean();
    return sentences.map(
        sentence -> {
          for (String word : words.apply(sentence)) {
            String other = otherSpelling(word);
            if (!other.equals(word)
                && !inTable.test(word)
                && inTable.test(other)
                && !warned.getAndSet(true)) {
              monitor.warn(
                  sentences.name()
                      + " has "
                      + Text.quote(word)
                      + " where the table has "
                      + Text.quote(other)
                      + ", so such words are not translated. Use Moses's escapes in both or in"
                      + " neither; import-table takes them out of a table.");
            }
          }
          return sentence;
        });
  }
}
