package org.espalier.reorder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.espalier.api.InputFile;
import org.espalier.corpus.RuleLine;
import org.espalier.corpus.Text;

/** Reads the format that {@code docs/reordering.md} describes. */
final class RuleReader {
  private static final String START = "for";
  static final String UNDER = "under";
  static final String ARROW = "->";
  static final String HEAD = "HEAD";
  private static final String OTHERS = "OTHERS";
  private static final String REVERSED = "REVERSED";
  static final String ANY = "*";
  private static final List<String> CONDITIONS = List.of("tag", "word", "label", "has", "side");

  /** A tag or a label, with its conditions. */
  private record Selector(String name, WordTest test, int conditions) {}

  private record Placed(Selector selector, Rule.Slot slot) {}

  private RuleReader() {}

  static Rules read(InputFile file) {
    List<List<RuleLine>> blocks = new ArrayList<>();
    List<Permutation> permutations = new ArrayList<>();
    for (RuleLine line : RuleLine.read(Text.lines(file))) {
      if (line.tokens().get(0).equals(UNDER)
          && (blocks.isEmpty() || line.tokens().contains(ARROW))) {
        permutations.add(permutation(line));
      } else {
        addTo(blocks, line);
      }
    }
    return new Rules(blocks.stream().map(RuleReader::rule).toList(), permutations);
  }

  static Permutation permutation(RuleLine line) {
    List<String> tokens = line.tokens();
    int arrow = tokens.indexOf(ARROW);
    int size = arrow - 2;
    int[] order =
        tokens.stream()
            .skip(arrow + 1L)
            .mapToInt(place -> place.matches("[1-9]") ? Integer.parseInt(place) - 1 : -1)
            .toArray();
    if (size < 2
        || order.length != size
        || !Arrays.equals(
            IntStream.of(order).sorted().toArray(), IntStream.range(0, size).toArray())) {
      throw line.fault(
          "Expected a head, two to nine neighbours, and their numbers in a new order.",
          "Write it as in 'under VERB HEAD obj -> 2 1'.");
    }
    List<Permutation.Member> window = new ArrayList<>();
    for (String token : tokens.subList(2, arrow)) {
      if (token.equals(HEAD)) {
        window.add(new Permutation.Member(true, WordTest.ANY));
      } else {
        Selector member = dependent(token, line);
        window.add(
            new Permutation.Member(
                false,
                member.name().equals(ANY)
                    ? member.test()
                    : WordTest.label(List.of(member.name())).and(member.test())));
      }
    }
    Selector head = selector(tokens.get(1), line);
    return new Permutation(WordTest.tag(List.of(head.name())).and(head.test()), window, order);
  }

  private static void addTo(List<List<RuleLine>> blocks, RuleLine line) {
    if (line.tokens().get(0).equals(START)) {
      blocks.add(new ArrayList<>());
    } else if (blocks.isEmpty()) {
      throw line.fault(
          "Expected the start of a rule, but found " + Text.quote(line.tokens().get(0)) + ".",
          "Start a rule with the tags of its heads, as in 'for VERB AUX'.");
    }
    blocks.get(blocks.size() - 1).add(line);
  }

  private static Rule rule(List<RuleLine> block) {
    Map<String, Rule.Slot> slots = new HashMap<>();
    List<Placed> placed = new ArrayList<>();
    List<WordTest> heads = heads(block.get(0));
    for (int index = 1; index < block.size(); index++) {
      RuleLine line = block.get(index);
      Rule.Slot slot = new Rule.Slot(index, line.tokens().contains(REVERSED));
      for (String token : line.tokens()) {
        if (token.equals(REVERSED)) {
          continue;
        }
        if (slots.put(token, slot) != null) {
          throw line.fault(
              "This rule already has a place for " + Text.quote(token) + ".",
              "Keep one, or start a new rule with 'for'.");
        }
        if (!token.equals(HEAD) && !token.equals(OTHERS)) {
          placed.add(new Placed(dependent(token, line), slot));
        }
      }
    }
    Rule.Slot head = slots.get(HEAD);
    if (head == null) {
      throw block
          .get(0)
          .fault("This rule has no place for its head.", "Add HEAD to one of its lines.");
    }
    placed.sort(Comparator.comparingInt(entry -> -entry.selector().conditions()));
    Map<String, List<Rule.Entry>> labels = new HashMap<>();
    for (Placed entry : placed) {
      labels
          .computeIfAbsent(entry.selector().name(), label -> new ArrayList<>())
          .add(new Rule.Entry(entry.selector().test(), entry.slot()));
    }
    return new Rule(
        heads, labels, labels.getOrDefault(ANY, List.of()), head, slots.getOrDefault(OTHERS, head));
  }

  private static List<WordTest> heads(RuleLine line) {
    if (line.tokens().size() == 1 || line.tokens().contains(HEAD)) {
      throw line.fault(
          "Expected only the tags of this rule's heads after 'for'.",
          "Write 'for VERB AUX', or 'for *' for every head, and the order on the lines below.");
    }
    List<WordTest> tests = new ArrayList<>();
    List<String> plainTags = new ArrayList<>();
    for (String token : line.tokens().subList(1, line.tokens().size())) {
      Selector head = selector(token, line);
      if (head.conditions() == 0) {
        plainTags.add(head.name());
      } else {
        tests.add(WordTest.tag(List.of(head.name())).and(head.test()));
      }
    }
    tests.add(0, WordTest.tag(plainTags));
    return tests;
  }

  private static Selector dependent(String token, RuleLine line) {
    Selector selector = selector(token, line);
    if (selector.name().equals(HEAD) || selector.name().equals(OTHERS)) {
      throw line.fault(
          selector.name() + " takes no conditions.",
          "Put a head's conditions after 'for', and write *[...] for a dependent of any label.");
    }
    return selector;
  }

  private static Selector selector(String token, RuleLine line) {
    RuleLine.Selector selector = line.selector(token);
    WordTest test = WordTest.ANY;
    for (RuleLine.Condition condition : selector.conditions()) {
      WordTest holds = condition(condition, line);
      test = test.and(condition.negated() ? holds.negate() : holds);
    }
    return new Selector(selector.name(), test, selector.conditions().size());
  }

  private static WordTest condition(RuleLine.Condition condition, RuleLine line) {
    return switch (condition.kind()) {
      case "tag" -> WordTest.tag(condition.values());
      case "word" -> WordTest.word(condition.values());
      case "label" -> WordTest.label(condition.values());
      case "has" -> WordTest.has(WordTest.label(condition.values()));
      case "side" -> WordTest.side(line.isLeft(condition));
      default -> throw line.unknown("condition", condition.kind(), CONDITIONS);
    };
  }
}
