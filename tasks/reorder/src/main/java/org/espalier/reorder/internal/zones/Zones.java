package org.espalier.reorder.internal.zones;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.espalier.corpus.Entities;
import org.espalier.corpus.Limits;
import org.espalier.corpus.PhraseTree;

/** A sentence with spans that nest. */
record Zones(List<String> words, List<Span> spans) {
  /** Places each candidate in turn, unless it crosses one already placed. */
  static Zones place(List<String> words, List<Span> candidates) {
    List<Span> placed = new ArrayList<>();
    // At each gap between words: the last end of a span that starts there, and the first start of
    // one that ends there.
    int[] lastEnds = new int[words.size() + 1];
    int[] firstStarts = new int[words.size() + 1];
    Arrays.fill(firstStarts, words.size());
    for (Span span : new LinkedHashSet<>(candidates)) {
      int gap = span.start() + 1;
      while (gap < span.end() && lastEnds[gap] <= span.end() && firstStarts[gap] >= span.start()) {
        gap++;
      }
      if (gap >= span.end()) {
        placed.add(span);
        lastEnds[span.start()] = Math.max(lastEnds[span.start()], span.end());
        firstStarts[span.end()] = Math.min(firstStarts[span.end()], span.start());
      }
    }
    return new Zones(words, placed);
  }

  /** Those of one word limit nothing. */
  List<Span> limiting() {
    return spans.stream().filter(span -> span.length() > 1).toList();
  }

  String markup() {
    int[] opening = new int[words.size()];
    int[] closing = new int[words.size()];
    for (Span span : limiting()) {
      opening[span.start()]++;
      closing[span.end() - 1]++;
    }
    return IntStream.range(0, words.size())
        .mapToObj(
            at ->
                "<zone> ".repeat(opening[at])
                    + Entities.join(List.of(words.get(at)))
                    + " </zone>".repeat(closing[at]))
        .collect(joining(" "));
  }

  /**
   * A tree that has just these spans, each as an NP, but for outer ones that would pass the
   * tree-depth limit.
   */
  PhraseTree tree() {
    // The nodes so far, by their first word.
    NavigableMap<Integer, PhraseTree> nodes = new TreeMap<>();
    words.forEach(word -> nodes.put(nodes.size(), PhraseTree.preterminal("X", word)));
    int[] depths = new int[words.size()];
    for (Span span : spans.stream().sorted(Comparator.comparingInt(Span::length)).toList()) {
      int depth = 1 + Arrays.stream(depths, span.start(), span.end()).max().orElse(0);
      // The root and the tags take a level each.
      if (depth > Limits.TREE_DEPTH - 2) {
        continue;
      }
      depths[span.start()] = depth;
      Map<Integer, PhraseTree> inside = nodes.subMap(span.start(), span.end());
      PhraseTree phrase = PhraseTree.phrase("NP", List.copyOf(inside.values()));
      inside.clear();
      nodes.put(span.start(), phrase);
    }
    return PhraseTree.phrase(PhraseTree.ROOT, List.copyOf(nodes.values()));
  }
}
