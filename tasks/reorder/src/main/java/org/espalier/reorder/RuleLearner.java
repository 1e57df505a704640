package org.espalier.reorder;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Order;
import org.espalier.corpus.RuleLine;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;

/**
 * Learns permutations greedily, after Genzel 2010. Each round counts the crossings that every
 * candidate would save, and then tries the best in turn, keeping those that still help.
 */
public final class RuleLearner {
  private static final int[][] ORDERS = {{1, 0}, {2, 0, 1}, {1, 2, 0}, {2, 1, 0}};

  /** The candidates of one round. */
  private static final int TRIED = 40;

  /** Less than this is what rounding left of a gain that was taken back. */
  private static final double LEAST = 1e-3;

  /** A gain must be so many standard errors above zero. */
  private static final double SIGNIFICANCE = 3;

  /** Only a name like this can stand in a rule file. */
  private static final Pattern WRITABLE =
      Pattern.compile("(?!#|HEAD$|OTHERS$|->$|_$)[^\\s\\[\\]=|*,]+");

  /** A word is frequent enough for a rule of its own if it is one in so many. */
  private static final int FREQUENT = 500;

  private final List<Siblings> all = new ArrayList<>();
  private final Map<String, Integer> frequencies = new HashMap<>();
  private long words;

  /**
   * A candidate: the descriptions of the head and of the window, and an index of {@link #ORDERS}.
   */
  private record Candidate(int head, int first, int second, int third, int order) {}

  private static final class Gain {
    double sum;
    double squares;

    void add(double gain) {
      sum += gain;
      squares += gain * gain;
    }

    /** The low end of the sum's interval. */
    double sure() {
      return sum - SIGNIFICANCE * Math.sqrt(squares);
    }
  }

  public void add(DependencyTree tree, Order reference) {
    all.addAll(Siblings.of(tree, reference));
    tree.words().forEach(word -> frequencies.merge(Text.lowerCase(word), 1, Integer::sum));
    words += tree.size();
  }

  /** The lines of a rule file. */
  public List<String> learn(int most, Monitor monitor) {
    Vocabulary descriptions = new Vocabulary();
    Map<Candidate, Gain> gains = new LinkedHashMap<>();
    List<Described> described =
        all.stream().map(siblings -> describe(siblings, descriptions)).toList();
    described.forEach(one -> one.count(gains, 1));
    List<String> rules = new ArrayList<>();
    Set<Candidate> failed = new HashSet<>();
    monitor.begin("rules", most);
    while (rules.size() < most) {
      List<Candidate> best =
          gains.entrySet().stream()
              .filter(entry -> entry.getValue().sure() > LEAST && !failed.contains(entry.getKey()))
              .sorted(Comparator.comparingDouble(entry -> -entry.getValue().sure()))
              .limit(TRIED)
              .map(Map.Entry::getKey)
              .toList();
      if (best.isEmpty()) {
        break;
      }
      double bar = requireNonNull(gains.get(best.get(best.size() - 1))).sure();
      for (Candidate candidate : best) {
        Workers.stopIfInterrupted();
        if (rules.size() == most || requireNonNull(gains.get(candidate)).sure() < bar) {
          continue;
        }
        String rule = format(candidate, descriptions);
        if (adopt(rule, described, gains)) {
          rules.add(rule);
          monitor.advance(1);
        } else {
          failed.add(candidate);
        }
      }
    }
    return rules;
  }

  /** Applies a rule as a rule file would, if that helps, and corrects the candidates' gains. */
  private static boolean adopt(String rule, List<Described> described, Map<Candidate, Gain> gains) {
    Permutation permutation = RuleReader.permutation(new RuleLine("", 0, Text.split(rule)));
    Map<Described, int[]> changed = new LinkedHashMap<>();
    Gain gain = new Gain();
    for (Described one : described) {
      int[] order = one.siblings.members.clone();
      if (permutation.apply(one.siblings.family, one.siblings.head, order)) {
        changed.put(one, order);
        gain.add(one.siblings.gainOf(order, 0, order.length));
      }
    }
    if (gain.sure() <= 0) {
      return false;
    }
    changed.forEach(
        (one, order) -> {
          one.count(gains, -1);
          one.siblings.members = order;
          one.count(gains, 1);
        });
    return true;
  }

  private static String format(Candidate candidate, Vocabulary descriptions) {
    int[] order = ORDERS[candidate.order];
    StringJoiner rule = new StringJoiner(" ").add(RuleReader.UNDER);
    IntStream.of(candidate.head, candidate.first, candidate.second, candidate.third)
        .limit(order.length + 1L)
        .forEach(id -> rule.add(descriptions.get(id)));
    rule.add(RuleReader.ARROW);
    IntStream.of(order).forEach(place -> rule.add(Integer.toString(place + 1)));
    return rule.toString();
  }

  private Described describe(Siblings siblings, Vocabulary descriptions) {
    DependencyTree tree = siblings.family.tree();
    Map<Integer, int[]> members = new HashMap<>();
    for (int word : siblings.members) {
      String label = writable(tree.label(word)).orElse(RuleReader.ANY);
      String form = Text.lowerCase(tree.words().get(word));
      boolean frequent = (long) FREQUENT * frequencies.getOrDefault(form, 0) >= words;
      Stream<String> own =
          word == siblings.head
              ? Stream.of(RuleReader.HEAD)
              : Stream.of(
                  RuleReader.ANY,
                  label,
                  label + tag(tree, word).map(tag -> "[tag=" + tag + "]").orElse(""),
                  label
                      + Optional.of(form)
                          .filter(plain -> frequent && plain.matches("[^\\s\\[\\]|]+"))
                          .map(plain -> "[word=" + plain + "]")
                          .orElse(""));
      members.put(word, own.distinct().mapToInt(descriptions::add).toArray());
    }
    String tag = tag(tree, siblings.head).orElse(RuleReader.ANY);
    String labelled =
        RuleReader.ANY
            + writable(tree.label(siblings.head)).map(label -> "[label=" + label + "]").orElse("");
    return new Described(
        siblings,
        Stream.of(RuleReader.ANY, tag, labelled).distinct().mapToInt(descriptions::add).toArray(),
        members);
  }

  private static Optional<String> tag(DependencyTree tree, int word) {
    return writable(tree.sentence().upos().get(word))
        .or(() -> writable(tree.sentence().xpos().get(word)));
  }

  private static Optional<String> writable(String name) {
    return Optional.of(name).filter(WRITABLE.asMatchPredicate());
  }

  /** Siblings with the ways to describe their head and each member, the most general first. */
  private static final class Described {
    final Siblings siblings;
    final int[] heads;
    final Map<Integer, int[]> members;

    Described(Siblings siblings, int[] heads, Map<Integer, int[]> members) {
      this.siblings = siblings;
      this.heads = heads;
      this.members = members;
    }

    /** Adds what each candidate would gain here, or with a sign of -1 takes it back. */
    void count(Map<Candidate, Gain> gains, int sign) {
      int[] order = siblings.members;
      for (int start = 0; start + 1 < order.length; start++) {
        for (int kind = 0; kind < ORDERS.length; kind++) {
          int[] places = ORDERS[kind];
          if (start + places.length > order.length) {
            break;
          }
          int[] moved = order.clone();
          for (int place = 0; place < places.length; place++) {
            moved[start + place] = order[start + places[place]];
          }
          double gain = siblings.gainOf(moved, start, start + places.length);
          if (gain != 0) {
            count(gains, start, kind, sign * gain, sign * gain * gain);
          }
        }
      }
    }

    /** A window of three is described by labels alone, or there would be too many candidates. */
    private void count(
        Map<Candidate, Gain> gains, int start, int kind, double gain, double square) {
      boolean wide = ORDERS[kind].length > 2;
      for (int head : wide ? Arrays.copyOf(heads, Math.min(2, heads.length)) : heads) {
        for (int first : at(start, wide)) {
          for (int second : at(start + 1, wide)) {
            for (int third : wide ? at(start + 2, true) : new int[1]) {
              Gain sum =
                  gains.computeIfAbsent(
                      new Candidate(head, first, second, third, kind), fresh -> new Gain());
              sum.sum += gain;
              sum.squares = Math.max(0, sum.squares + square);
            }
          }
        }
      }
    }

    private int[] at(int place, boolean wide) {
      int[] own = requireNonNull(members.get(siblings.members[place]));
      return wide && own.length > 2 ? Arrays.copyOf(own, 2) : own;
    }
  }
}
