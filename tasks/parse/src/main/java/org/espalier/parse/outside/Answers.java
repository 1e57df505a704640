package org.espalier.parse.outside;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.espalier.api.InputException;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;

/**
 * Matches what an outside program wrote to the sentences that it was given, so that no line shifts.
 */
final class Answers {
  private Answers() {}

  /**
   * A list for each sentence. One that is missing, unparsed or has other words gets a fallback.
   *
   * @throws InputException if that leaves no sentence a tree, although some trees were written
   */
  static List<List<Scored<Tree>>> match(
      List<Sentence> sentences, List<List<Scored<Tree>>> written, int nbest, boolean brackets) {
    // Outputs are found by their words, and those of equal sentences are used in turn.
    Map<String, Deque<List<Scored<Tree>>>> byText = new HashMap<>();
    for (List<Scored<Tree>> list : written) {
      String text = text(list.get(0).value());
      if (!text.isEmpty()) {
        byText.computeIfAbsent(text, key -> new ArrayDeque<>()).add(usable(list, nbest));
      }
    }
    List<List<Scored<Tree>>> lists = new ArrayList<>();
    for (Sentence sentence : sentences) {
      Deque<List<Scored<Tree>>> found =
          byText.getOrDefault(Text.join(sentence.words()), new ArrayDeque<>());
      lists.add(found.isEmpty() ? fallback(sentence, brackets) : found.remove());
    }
    if (sentences.size() > 1 && lists.stream().allMatch(list -> list.get(0).value().fallback())) {
      throw new InputException(
          "The outside parser gave no tree with the words of any of "
              + sentences.size()
              + " sentences, such as "
              + Text.quote(Text.join(sentences.get(0).words()))
              + ".",
          "Make it keep the given tokens, and write a tree for each sentence.");
    }
    return lists;
  }

  /** A warning if the program split or joined the tokens of some sentences. */
  static Optional<String> otherTokens(List<Sentence> sentences, List<List<Scored<Tree>>> written) {
    Set<String> kept = new HashSet<>();
    Map<String, String> byLetters = new HashMap<>();
    for (List<Scored<Tree>> list : written) {
      kept.add(text(list.get(0).value()));
      byLetters.put(String.join("", list.get(0).value().words()), text(list.get(0).value()));
    }
    List<List<String>> changed =
        sentences.stream()
            .map(Sentence::words)
            .filter(words -> !kept.contains(Text.join(words)))
            .filter(words -> byLetters.containsKey(String.join("", words)))
            .toList();
    return changed.stream()
        .findFirst()
        .map(
            words ->
                "The outside parser changed the tokens of %s of %s sentences, which get fallbacks: %s became %s. Make it keep the given tokens."
                    .formatted(
                        changed.size(),
                        sentences.size(),
                        Text.quote(Text.join(words)),
                        Text.quote(byLetters.getOrDefault(String.join("", words), ""))));
  }

  static List<Scored<Tree>> fallback(Sentence sentence, boolean brackets) {
    Sentence words = Sentence.untagged(sentence.words());
    return List.of(new Scored<>(brackets ? PhraseTree.flat(words) : DependencyTree.flat(words), 0));
  }

  private static String text(Tree tree) {
    return Text.join(tree.words());
  }

  /** The distinct trees that have the first one's words, with finite scores. */
  private static List<Scored<Tree>> usable(List<Scored<Tree>> list, int nbest) {
    String text = text(list.get(0).value());
    Set<Tree> seen = new HashSet<>();
    return list.stream()
        .filter(each -> text(each.value()).equals(text) && seen.add(each.value()))
        .map(each -> new Scored<>(each.value(), Math.max(each.score(), -1e9)))
        .limit(nbest)
        .toList();
  }
}
