package org.espalier.reorder.internal.zones;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The noun phrases of one document, ranked by C-value (Goto et al. 2011, section 3.3). Case is
 * ignored.
 */
final class Terms {
  private static final double LOWEST_KEPT = 1;

  /** A longer phrase is no term. The work for a sentence grows with the square of this. */
  private static final int MOST_WORDS = 200;

  private final Prefix root = new Prefix();

  /** A node of the trie of terms. */
  private static final class Prefix {
    private final Map<String, Prefix> longer = new HashMap<>(2);
    private @Nullable Term term;
  }

  private static final class Term {
    private final List<String> words;

    /** n: how often it occurs. */
    private long frequency;

    /** c: the longer terms that hold it. */
    private long holders;

    /** t: their total frequency. */
    private long holdersFrequency;

    Term(List<String> words) {
      this.words = words;
    }

    double cValue() {
      return (words.size() - 1)
          * (frequency - (holders == 0 ? 0 : (double) holdersFrequency / holders));
    }
  }

  private record Occurrence(Term term, Span span) {}

  /**
   * From the document's trees; to pool parsers, give those of each.
   *
   * @param bracketed whether a term occurs only as a noun phrase, or wherever its words do
   */
  Terms(List<Tree> trees, boolean bracketed) {
    Map<List<String>, Term> terms = new HashMap<>();
    List<List<String>> sentences = new ArrayList<>();
    for (Tree tree : trees) {
      List<String> words = lowerCased(tree.words());
      sentences.add(words);
      for (Span span : NounPhrases.of(tree)) {
        if (span.length() > 1 && span.length() <= MOST_WORDS) {
          terms.computeIfAbsent(words.subList(span.start(), span.end()), Term::new).frequency +=
              bracketed ? 1 : 0;
        }
      }
    }
    for (Term term : terms.values()) {
      Prefix prefix = root;
      for (String word : term.words) {
        prefix = prefix.longer.computeIfAbsent(word, next -> new Prefix());
      }
      prefix.term = term;
    }
    if (!bracketed) {
      sentences.forEach(words -> occurrences(words).forEach(found -> found.term.frequency++));
    }
    for (Term holder : terms.values()) {
      for (Term held :
          occurrences(holder.words).stream().map(Occurrence::term).distinct().toList()) {
        if (held.words.size() < holder.words.size()) {
          held.holders++;
          held.holdersFrequency += holder.frequency;
        }
      }
    }
  }

  /**
   * Where a sentence has terms of C-value 1 or more: the highest first, then the longest, then the
   * earliest.
   */
  List<Scored<Span>> in(List<String> sentence) {
    return occurrences(lowerCased(sentence)).stream()
        .map(found -> new Scored<>(found.span, found.term.cValue()))
        .filter(found -> found.score() >= LOWEST_KEPT)
        .sorted(
            Comparator.comparingDouble((Scored<Span> found) -> -found.score())
                .thenComparingInt(found -> -found.value().length()))
        .toList();
  }

  private List<Occurrence> occurrences(List<String> words) {
    List<Occurrence> found = new ArrayList<>();
    for (int start = 0; start < words.size(); start++) {
      Prefix prefix = root;
      for (int end = start; end < words.size() && prefix != null; end++) {
        prefix = prefix.longer.get(words.get(end));
        if (prefix != null && prefix.term != null) {
          found.add(new Occurrence(prefix.term, new Span(start, end + 1)));
        }
      }
    }
    return found;
  }

  private static List<String> lowerCased(List<String> words) {
    return words.stream().map(Text::lowerCase).toList();
  }
}
